#include "sequences/plans/catalogue.hpp"
#include "station/cli/bench_commands.hpp"
#include "station/site/library.hpp"
#include "station/output/json.hpp"
#include "station/output/spec_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

/// Every known model if `model` is empty.
std::vector<specs::PanelSpec> load_specs(const SpecOptions& options) {
    const auto& [model, overlay] = options;
    const Library library = Library::installed();
    std::vector<specs::PanelSpec> specs;
    for (const auto& name : model.empty() ? library.models() : specs::Names{model}) {
        specs.push_back(library.spec(name, overlay));
    }
    return specs;
}

/// Finds what would otherwise come to light only when a sequence is run.
void check_runnable(const specs::PanelSpec& spec) {
    sequences::coverage_of(spec);
    for (const auto& name : sequences::sequence_names(&spec)) {
        try {
            sequences::find_sequence(name).needs(spec);
        } catch (const specs::InputError& error) {
            throw specs::InputError(
                fmt::format("{}, which the sequence '{}' needs", error.what(), name));
        }
    }
}

} // namespace

ExitStatus spec_list_command(Console& console) {
    const auto specs = load_specs({});
    if (console.json) {
        console.out.write(spec_list_json(specs));
    } else {
        print_spec_list(console.out, specs);
    }
    return ExitStatus::pass;
}

ExitStatus spec_show_command(const SpecOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.model, options.overlay);
    if (console.json) {
        console.out.write(spec_json(spec));
    } else {
        print_spec(console.out, spec);
    }
    return ExitStatus::pass;
}

ExitStatus spec_check_command(const SpecOptions& options, Console& console) {
    const auto specs = load_specs(options);
    for (const auto& spec : specs) {
        check_runnable(spec);
    }
    if (console.json) {
        console.out.write(spec_list_json(specs));
        return ExitStatus::pass;
    }
    for (const auto& spec : specs) {
        console.out.write(fmt::format("{}: a valid spec of {}, with {} limits\n",
                                      spec.document.name, spec.model, spec.limits.size()));
    }
    return ExitStatus::pass;
}

ExitStatus spec_coverage_command(const SpecOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.model);
    const auto rows = sequences::coverage_of(spec);
    if (console.json) {
        console.out.write(coverage_json(spec, rows));
    } else {
        print_coverage(console.out, spec, rows);
    }
    return ExitStatus::pass;
}

} // namespace panelgate::station
