#include "station/output/spec_text.hpp"

#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

/// A long expression would widen its whole column, so it goes among the row's remarks.
std::string show_bound(std::string_view side, const std::optional<specs::Expression>& bound,
                       specs::Names& remarks) {
    constexpr std::size_t widest = 12;
    if (bound && bound->text().size() > widest) {
        remarks.push_back(fmt::format("{} = {}", side, bound->text()));
        return "see below";
    }
    return bound ? bound->text() : "";
}

} // namespace

void print_spec(Terminal& out, const specs::PanelSpec& spec) {
    out.write(fmt::format("{}: {}\n{}\n\n", spec.model, spec.description, spec.datasheet));
    Table table({"id", "kind", ">min", ">typ", ">max", "source", "what"});
    for (const auto& row : spec.limits) {
        specs::Names remarks;
        const std::string min = show_bound("min", row.min, remarks);
        const std::string max = show_bound("max", row.max, remarks);
        if (row.when) {
            remarks.push_back("only when " + row.when->text());
        }
        table.add({{row.id},
                   {std::string(to_string(row.kind))},
                   {min},
                   {row.typ ? to_string(*row.typ) : ""},
                   {max},
                   {row.source},
                   {row.title}},
                  fmt::format("{}", fmt::join(remarks, "; ")));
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

void print_coverage(Terminal& out, const specs::PanelSpec& spec,
                    const std::vector<sequences::Coverage>& rows) {
    using How = sequences::Coverage::How;
    out.write(fmt::format("{}: {} rows of the {}\n", spec.model, rows.size(), spec.datasheet));
    for (const auto& [how, heading] : {std::pair{How::sequence, "Measured by a sequence"},
                                       {How::gate, "Enforced by the safety gate"},
                                       {How::operator_entry, "Entered by the operator"},
                                       {How::unreachable, "Out of a bench's reach"},
                                       {How::unaccounted, "NOT ACCOUNTED FOR"}}) {
        Table table({"row", how == How::gate ? "output" : "sequence", "source", "value"});
        int count = 0;
        for (const auto& row : rows) {
            if (row.how == how) {
                const bool has_reason = how == How::unreachable;
                table.add({{has_reason ? row.title : row.id},
                           {has_reason || how == How::operator_entry ? "" : row.detail},
                           {row.source},
                           {row.value}},
                          has_reason ? row.detail : "");
                ++count;
            }
        }
        out.write(count > 0 ? fmt::format("\n{} ({})\n", heading, count) : "");
        table.print(out);
    }
}

void print_spec_list(Terminal& out, const std::vector<specs::PanelSpec>& specs) {
    Table table({"model", "description"});
    for (const auto& spec : specs) {
        table.add({{spec.model}, {spec.description}});
    }
    table.print(out);
}

} // namespace panelgate::station
