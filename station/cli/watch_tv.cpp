#include "station/cli/watch_tv.hpp"

#include "sequences/plans/catalogue.hpp"
#include "sequences/watching/watch.hpp"
#include "station/cli/terminal_attendant.hpp"
#include "station/executive/calibration.hpp"
#include "station/executive/probe_mover.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace panelgate::station {
namespace {

fixtures::Seconds time_option(std::string_view name, const std::string& text,
                              fixtures::Seconds longest) {
    try {
        const auto time = fixtures::as<fixtures::Seconds>(specs::parse_quantity(text));
        if (time > fixtures::Seconds(0) && time <= longest) {
            return time;
        }
    } catch (const specs::InputError&) {
        // The message below says more.
    }
    throw specs::InputError(fmt::format("{} {}: expected a time of up to {}, such as '10 s'", name,
                                        text, fixtures::show(longest)));
}

void warn_of_calibration(const fixtures::Rack& rack, Console& console) {
    const Today today = today_at(console.site, console.site.database);
    for (const auto& slot : rack.slots()) {
        if (const auto overdue = calibration_overdue(*slot.installation, today);
            slot.needed && !overdue.empty()) {
            console.errors.write("Warning: " + overdue + "\n");
        }
    }
}

} // namespace

void add_watch_options(Command& command, WatchOptions& options) {
    command
        .text("--bench", options.setup.bench,
              "Take the capture from a TV, with this bench file or virtual:KIT")
        .text("--wait", options.patience, "With --bench: how long to wait for the TV")
        .text("--window", options.window, "With --bench: how much of a power cycle to capture");
    add_simulation(command, options.setup.faults, options.setup.choices);
}

std::unique_ptr<LiveSetup> set_up_watch(const WatchOptions& options, const std::string& model,
                                        const std::string& overlay, const Console& console) {
    SetupOptions wanted = options.setup;
    wanted.model = model;
    wanted.overlay = overlay;
    if (virtual_kit(wanted.bench)) {
        wanted.faults.emplace_back("tv-board");
    }
    return std::make_unique<LiveSetup>(wanted, console);
}

void watch_tv(const std::string& kind, const WatchOptions& options, LiveSetup& setup,
              sequences::Recorder& record, Console& console) {
    const auto& watcher = sequences::find_watcher(kind);
    ProbeBench bench(setup);
    TerminalAttendant person({}, STDIN_FILENO, console.screen(), false);
    bench.probes.set_mover(probe_mover(setup, person, bench.pacer));
    sequences::Watch watch{bench.probes,
                           bench.pacer,
                           setup.spec,
                           record,
                           time_option("--wait", options.patience, std::chrono::minutes(10)),
                           time_option("--window", options.window, std::chrono::minutes(1)),
                           [&](const std::string& words) {
                               console.screen().write(words + "\n");
                           }};
    const auto captures = watcher.plan(watch);
    warn_of_calibration(bench.rack, console);
    bench.open();
    watch_board(watch, watcher, sequences::find_analysis(kind), captures);
}

} // namespace panelgate::station
