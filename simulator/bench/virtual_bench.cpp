#include "simulator/bench/virtual_bench.hpp"
#include "simulator/bench/vxi11_front.hpp"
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
    if (scenario.faults.contains(Fault::tv_board)) {
        main_board_.emplace(rig_.world());
    }
    write_state();
    std::vector<Emulator*> emulators;
    for (const auto& instrument : rig_.instruments()) {
        if (!instrument.emulator) {
            throw specs::InputError(fmt::format(
                "{} has no emulator; it can be chosen only for 'bench init'", instrument.profile));
        }
        if (instrument.speaks_vxi11) {
            vxi11_front_ = make_vxi11_front(*instrument.emulator);
            port_mapper_ =
                make_port_mapper([this, at = emulators.size()] { return server_->ports().at(at); });
        }
        emulators.push_back(instrument.speaks_vxi11 ? vxi11_front_.get()
                                                    : instrument.emulator.get());
    }
    if (port_mapper_) {
        emulators.push_back(port_mapper_.get());
    }
    server_.emplace(
        emulators,
        [this] {
            rig_.pass_time();
            if (main_board_) {
                main_board_->keep_ahead();
            }
            try {
                write_state();
            } catch (const specs::InputError&) {
                // The instruments must go on answering; the next tick tries again.
                written_state_.reset();
            }
        },
        Server::FixedPorts{{port_mapper_.get(), port_mapper_port}});
    bench_file_ = rig_.bench_file(server_->ports());
}

void VirtualBench::move_probe(const std::string& signal) {
    server_->run([&] { rig_.move_probe(signal); });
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
