#include "station/commands/bench_commands.hpp"
#include "station/library.hpp"
#include "station/output/json.hpp"
#include "station/output/spec_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

/// Every known model if `model` is empty.
std::vector<specs::PanelSpec> load_specs(const std::string& model) {
    const Library library = Library::installed();
    std::vector<specs::PanelSpec> specs;
    for (const auto& name : model.empty() ? library.models() : specs::Names{model}) {
        specs.push_back(library.spec(name));
    }
    return specs;
}

} // namespace

ExitStatus spec_list_command(Console& console) {
    const auto specs = load_specs("");
    if (console.json) {
        console.out.write(spec_list_json(specs));
    } else {
        print_spec_list(console.out, specs);
    }
    return ExitStatus::pass;
}

ExitStatus spec_show_command(const std::string& model, Console& console) {
    const auto spec = Library::installed().spec(model);
    if (console.json) {
        console.out.write(spec_json(spec));
    } else {
        print_spec(console.out, spec);
    }
    return ExitStatus::pass;
}

ExitStatus spec_check_command(const std::string& model, Console& console) {
    const auto specs = load_specs(model);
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

} // namespace panelgate::station
