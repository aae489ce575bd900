#include "fixtures/commissioning/deskew.hpp"

#include "fixtures/faults.hpp"
#include "signals/formats/output_file.hpp"
#include "station/executive/answers.hpp"
#include "station/cli/live_setup.hpp"
#include "station/output/bench_json.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace panelgate::station {
namespace {

/// Those for which picoseconds matter: the video pairs of every port.
specs::Names video_probes(const specs::PanelSpec& spec, const fixtures::BenchFile& bench) {
    const specs::Video& video = spec.required_video();
    specs::Names pairs{video.clock_signal};
    pairs.insert(pairs.end(), video.lanes.begin(), video.lanes.end());
    specs::Names signals;
    for (int port = 1; port <= video.ports; ++port) {
        for (const auto& pair : pairs) {
            signals.push_back(specs::on_port(pair, port));
        }
    }
    std::erase_if(signals,
                  [&](const std::string& signal) { return !bench.probes.contains(signal); });
    return signals;
}

void write_delays(
    const LiveSetup& setup,
    const std::vector<std::pair<std::string, fixtures::Measured<fixtures::Seconds>>>& delays) {
    specs::Document document = setup.bench.document;
    for (const auto& [signal, delay] : delays) {
        document.text = fixtures::with_probe_delay(document, signal, delay);
    }
    // What would not load must not replace what does.
    static_cast<void>(setup.library.bench(document));
    signals::OutputFile file(std::filesystem::canonical(document.name));
    file.write(document.text);
    file.finish();
}

} // namespace

ExitStatus bench_deskew_command(const CommissionOptions& options, Console& console) {
    LiveSetup setup(options, console);
    if (options.write && setup.is_own_simulation()) {
        throw specs::InputError("--write needs a bench file");
    }
    const std::string reference =
        options.reference.empty() ? setup.spec.required_video().clock_signal : options.reference;
    specs::Names signals =
        options.signals.empty() ? video_probes(setup.spec, setup.bench) : options.signals;
    std::erase(signals, reference);

    const auto surroundings = setup.surroundings();
    fixtures::Pacer pacer(setup.clock, surroundings.cancellation);
    fixtures::Rack rack(setup.bench, setup.connector, setup.clock);
    const fixtures::BenchLock lock(surroundings.lock_folder, setup.spec, setup.bench,
                                   surroundings.holder);
    fixtures::Probes probes(setup.spec, setup.bench, rack, pacer);
    for (const auto& signal : signals) {
        probes.require({.analog = {reference, signal}});
    }
    rack.open();
    rack.require_open();

    TerminalAttendant person({}, STDIN_FILENO, console.screen(), false);
    std::vector<std::pair<std::string, fixtures::Measured<fixtures::Seconds>>> delays;
    for (const auto& signal : signals) {
        if (!options.together &&
            !person.request(
                fmt::format("Put the probes of {} and {} on the deskew fixture", reference, signal),
                pacer)) {
            throw specs::InputError(
                "nobody is there to move the probes; if all are on the fixture, give --together");
        }
        const auto delay = delays
                               .emplace_back(signal, measure_probe_delay(setup.spec, setup.bench,
                                                                         probes, reference, signal))
                               .second;
        console.screen().write(fmt::format("  {:<10} delay {:8.1f} ps \u00b1 {:.1f} ps\n", signal,
                                           delay.value.count() * 1e12,
                                           delay.uncertainty.count() * 1e12));
    }
    if (options.write) {
        write_delays(setup, delays);
    }
    console.screen().write(options.write
                               ? "The delays are in " + setup.bench.document.name + ".\n"
                               : "Nothing was changed; --write puts them into the bench file.\n");
    if (console.json) {
        console.out.write(delays_json(delays));
    }
    return ExitStatus::pass;
}

} // namespace panelgate::station
