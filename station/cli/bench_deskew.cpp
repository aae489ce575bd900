#include "fixtures/commissioning/deskew.hpp"
#include "fixtures/faults.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/cli/terminal_attendant.hpp"
#include "station/executive/answers.hpp"
#include "station/executive/probe_mover.hpp"
#include "station/output/json.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace panelgate::station {
namespace {

struct DeskewOptions {
    SetupOptions setup;
    specs::Names signals;
    std::string reference;
    bool together = false;
    bool write = false;
};

std::string delays_json(
    const std::vector<std::pair<std::string, fixtures::Measured<fixtures::Seconds>>>& delays) {
    return print({{"probes", array_of(delays, [](const auto& each) {
                       return Json{{"signal", each.first},
                                   {"delay_s", each.second.value.count()},
                                   {"uncertainty_s", each.second.uncertainty.count()}};
                   })}});
}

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
    text::write_file(std::filesystem::canonical(document.name), document.text);
}

ExitStatus bench_deskew_command(const DeskewOptions& options, Console& console) {
    LiveSetup setup(options.setup, console);
    if (options.write && setup.is_own_simulation()) {
        throw specs::InputError("--write needs a bench file");
    }
    const std::string reference =
        options.reference.empty() ? setup.spec.required_video().clock_signal : options.reference;
    specs::Names signals =
        options.signals.empty() ? video_probes(setup.spec, setup.bench) : options.signals;
    std::erase(signals, reference);

    ProbeBench bench(setup);
    for (const auto& signal : signals) {
        bench.probes.require({.analog = {reference, signal}});
    }
    bench.open();

    TerminalAttendant person({}, STDIN_FILENO, console.screen(), false);
    bench.probes.set_mover(probe_mover(setup, person, bench.pacer));
    std::vector<std::pair<std::string, fixtures::Measured<fixtures::Seconds>>> delays;
    for (const auto& signal : signals) {
        if (!options.together &&
            !person.request(
                fmt::format("Put the probes of {} and {} on the deskew fixture", reference, signal),
                bench.pacer)) {
            throw specs::InputError(
                "nobody is there to move the probes; if all are on the fixture, give --together");
        }
        const auto delay =
            delays
                .emplace_back(signal, measure_probe_delay(setup.spec, setup.bench, bench.probes,
                                                          reference, signal))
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

} // namespace

void add_bench_deskew_command(CommandLine& line) {
    const auto options = std::make_shared<DeskewOptions>();
    auto command = line.add("bench deskew", "Measure the probes' delays on a deskew fixture",
                            options, bench_deskew_command);
    add_setup(command, options->setup)
        .list("signal", options->signals, "The probes to measure; else the video pairs")
        .text("--reference", options->reference,
              "The probe that the others are timed against; else the clock's")
        .flag("--together", options->together, "All are on the fixture already, so do not ask")
        .flag("--write", options->write, "Put the delays into the bench file")
        .json();
}

} // namespace panelgate::station
