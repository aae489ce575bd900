#include "station/output/spec_text.hpp"

#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

std::string show_bound(const std::optional<specs::Expression>& bound) {
    return bound ? bound->text() : "";
}

} // namespace

void print_spec(Terminal& out, const specs::PanelSpec& spec) {
    out.write(fmt::format("{}: {}\n{}\n\n", spec.model, spec.description, spec.datasheet));
    Table table({"id", "kind", ">min", ">typ", ">max", "source", "what"});
    for (const auto& row : spec.limits) {
        table.add({{row.id},
                   {std::string(to_string(row.kind))},
                   {show_bound(row.min)},
                   {row.typ ? to_string(*row.typ) : ""},
                   {show_bound(row.max)},
                   {row.source},
                   {row.title}},
                  row.when ? "only when " + row.when->text() : "");
    }
    table.print(out);

    std::string assumptions;
    for (const auto& row : spec.limits) {
        if (!row.assumed.empty()) {
            assumptions += fmt::format("  {}: {}\n", row.id, row.assumed);
        }
    }
    std::string decisions;
    for (const auto& [about, text] : spec.decisions) {
        decisions += fmt::format("  {}: {}\n", about, text);
    }
    out.write(assumptions.empty() ? "" : "\nAssumed\n" + assumptions);
    out.write(decisions.empty() ? "" : "\nDamaged or contradictory passages\n" + decisions);
}

void print_spec_list(Terminal& out, const std::vector<specs::PanelSpec>& specs) {
    Table table({"model", "description"});
    for (const auto& spec : specs) {
        table.add({{spec.model}, {spec.description}});
    }
    table.print(out);
}

} // namespace panelgate::station
