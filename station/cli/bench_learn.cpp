#include "station/analysis/learned_overlay.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/progress_printer.hpp"
#include "station/cli/setup_options.hpp"
#include "station/cli/stop_signals.hpp"
#include "station/cli/terminal_attendant.hpp"
#include "station/executive/inspection.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct LearnOptions {
    Order order;
    specs::Names serials;
    std::string out;
};

void check_serials(const specs::Names& serials) {
    specs::Names different;
    for (const auto& serial : serials) {
        if (const auto text = specs::Serial(serial).text(); !specs::contains(different, text)) {
            different.push_back(text);
        }
    }
    if (different.size() < serials.size() || serials.size() < fewest_references) {
        throw specs::InputError(
            fmt::format("give the serials of at least {} different modules; ten are better",
                        fewest_references));
    }
}

/// With the site's own limits, which the new overlay keeps, and without what was learned before.
specs::PanelSpec spec_to_learn_for(const LearnOptions& options, const Site& site) {
    auto spec = Library::installed().spec(model_of(options.order.setup, site));
    const bool replaces = std::filesystem::is_regular_file(options.out);
    std::string overlay = options.order.setup.overlay;
    if (overlay.empty()) {
        overlay = replaces ? options.out : site.overlay_of(spec.model);
    }
    if (overlay.empty()) {
        return spec;
    }
    auto document = specs::read_document(overlay);
    if (replaces && !std::filesystem::equivalent(overlay, options.out)) {
        throw specs::InputError(options.out + " exists, and is not the overlay that was given");
    }
    document.text = without_learned(document.text);
    specs::apply_overlay(spec, document);
    return spec;
}

ExitStatus bench_learn_command(const LearnOptions& options, Console& console) {
    check_serials(options.serials);
    const auto spec = spec_to_learn_for(options, console.site);
    // Better to hear of a wrong folder now than after the last module.
    text::OutputFile out(options.out);
    Order order = options.order;
    order.is_reference = true;
    order.plan = reference_sequences(Library::installed().plan({"incoming"}), spec);
    const bool is_swapped_by_hand =
        !virtual_kit(order.setup.bench.empty() ? console.site.bench : order.setup.bench);

    auto& cancellation = cancel_on_signals();
    Terminal& screen = console.screen();
    TerminalAttendant attendant({}, screen.is_interactive() ? keyboard() : -1, screen, false);
    instruments::SteadyClock clock;
    fixtures::Pacer pacer(clock, cancellation);
    std::vector<records::Run> runs;
    for (const auto& serial : options.serials) {
        order.serial = serial;
        Inspection inspection(order, console.site, cancellation);
        if (is_swapped_by_hand &&
            !attendant.request(fmt::format("Connect {}, with its lamps cold", serial), pacer)) {
            throw specs::InputError("somebody must change the modules, so run this at a terminal");
        }
        ProgressPrinter progress(screen, cancellation);
        const records::Run& run = runs.emplace_back(inspection.perform(attendant, progress));
        print_run_verdict(screen, run);
        if (run.verdict != specs::Verdict::pass) {
            screen.write("Nothing was learned, as every reference module must pass.\n");
            return exit_status(run.verdict);
        }
    }
    const std::string overlay = learn_overlay(spec, runs);
    out.write(overlay);
    out.finish();
    screen.write(
        fmt::format("{}\nThis is in {}. Give it to --overlay, or name it in the site file.\n",
                    overlay.substr(without_learned(overlay).size()), options.out));
    return ExitStatus::pass;
}

} // namespace

void add_bench_learn_command(CommandLine& line) {
    const auto options = std::make_shared<LearnOptions>(
        LearnOptions{{.database = line.site().database, .rule = line.site().rule}});
    add_setup(
        line.add("bench learn", "Derive a site's criteria from modules known to be good", options,
                 bench_learn_command)
            .list("serial", options->serials, "The reference modules, at least three", required)
            .text("--out", options->out, "The overlay to write", required)
            .overlay(options->order.setup.overlay)
            .database(options->order.database),
        options->order.setup);
}

} // namespace panelgate::station
