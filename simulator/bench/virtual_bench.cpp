#include "simulator/bench/virtual_bench.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <fstream>

namespace panelgate::simulator {
namespace {

TimeSource real_time() {
    return [start = std::chrono::steady_clock::now()] {
        return Seconds(std::chrono::steady_clock::now() - start);
    };
}

} // namespace

VirtualBench::VirtualBench(const Scenario& scenario, std::filesystem::path state_file)
    : rig_(scenario, real_time()), state_file_(std::move(state_file)) {
    write_state();
    std::vector<Emulator*> emulators;
    for (const auto& instrument : rig_.instruments()) {
        emulators.push_back(instrument.emulator.get());
    }
    server_.emplace(emulators, [this] {
        try {
            write_state();
        } catch (const specs::InputError&) {
            // The instruments must go on answering; the next tick tries again.
            written_state_.reset();
        }
    });
    bench_file_ = rig_.bench_file(server_->ports());
}

void VirtualBench::write_state() {
    if (state_file_.empty()) {
        return;
    }
    const AbuseMonitor& monitor = rig_.world().monitor();
    const std::pair state(monitor.energized(rig_.world().now()), monitor.abuses());
    if (state != written_state_) {
        const nlohmann::ordered_json json{{"energized", state.first}, {"abuses", state.second}};
        text::write_file(state_file_, json.dump() + '\n');
        written_state_ = state;
    }
}

} // namespace panelgate::simulator
