#include "station/output/lot_text.hpp"

#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

using records::Decision;
using records::LotStatus;

Table::Cell decision_cell(const LotStatus& status) {
    switch (status.decision) {
    case Decision::accepted:
        return {"ACCEPTED", Tone::good};
    case Decision::rejected:
        return {"REJECTED", Tone::bad};
    case Decision::abandoned:
        return {"ABANDONED", Tone::doubtful};
    default:
        break;
    }
    const std::string needed = fmt::format("{} more needed", status.needed);
    if (status.holds() == 0) {
        return {needed};
    }
    return {fmt::format("{} HELD{}", status.holds(), status.needed > 0 ? ", " + needed : ""),
            Tone::doubtful};
}

std::string standing_line(const Terminal& out, const LotStatus& status) {
    const auto cell = decision_cell(status);
    return fmt::format("Lot {}: {}, after {} inspected{}\n", status.lot.name,
                       out.paint(cell.text, cell.tone), status.inspected(),
                       status.closed_at.empty() ? "" : "; closed");
}

void print_hold(Terminal& out, const records::LotModule& module) {
    out.write(fmt::format("  {} {}: {}\n", module.serial,
                          out.paint("holds the lot", Tone::doubtful), module.hold));
}

} // namespace

void print_lot(Terminal& out, const LotStatus& status) {
    const records::Lot& lot = status.lot;
    out.write(fmt::format("{}: {} {} from {}{}{}\n", lot.name, lot.quantity, lot.model,
                          lot.supplier,
                          lot.order_number.empty() ? "" : ", order " + lot.order_number,
                          lot.is_virtual ? " (virtual)" : ""));
    out.write(fmt::format("  plan {}; {} level {}, {} inspection: {}\n\n", lot.plan,
                          to_string(lot.standard), to_string(lot.level), to_string(lot.severity),
                          lot.severity_reason));
    Table table(
        {"class", ">AQL", "letter", ">n", ">Ac", ">Re", ">inspected", ">defective", ">beyond n"});
    for (const auto& tally : status.tallies) {
        const auto& [terms, inspected, defective, beyond] = tally;
        table.add({{std::string(to_string(terms.defect_class))},
                   {terms.aql},
                   {std::string(1, terms.plan.code_letter)},
                   {std::to_string(terms.plan.n)},
                   {std::to_string(terms.plan.ac)},
                   {std::to_string(terms.plan.re)},
                   {std::to_string(inspected)},
                   {std::to_string(defective), tally.rejects() ? Tone::bad : Tone::plain},
                   {std::to_string(beyond)}});
    }
    table.add_gap();
    table.print(out);
    for (const auto& module : status.modules) {
        if (!module.defects.empty()) {
            out.write(fmt::format("  {} has a {} defect{}\n", module.serial,
                                  to_string(*module.defects.begin()),
                                  module.run_id.empty() ? "" : ": run " + module.run_id));
        }
        if (!module.hold.empty()) {
            print_hold(out, module);
        }
    }
    for (const auto& event : status.events) {
        out.write(fmt::format("  {} at {}{}{}\n", describe(event), event.made_at,
                              event.person.empty() ? "" : " by " + event.person,
                              event.reason.empty() ? "" : ": " + event.reason));
    }
    for (const auto& warning : status.warnings) {
        out.write(fmt::format("  {} {}\n", out.paint("Warning:", Tone::doubtful), warning));
    }
    out.write(standing_line(out, status));
}

void print_lot_list(Terminal& out, const std::vector<LotStatus>& lots) {
    Table table({"lot", "opened (UTC)", "supplier", "model", ">quantity", "inspection",
                 ">inspected", "decision", "state"});
    for (const LotStatus& status : lots) {
        const records::Lot& lot = status.lot;
        table.add({{lot.name + (lot.is_virtual ? " (virtual)" : "")},
                   {lot.opened_at.substr(0, 10)},
                   {lot.supplier},
                   {lot.model},
                   {std::to_string(lot.quantity)},
                   {std::string(to_string(lot.severity))},
                   {std::to_string(status.inspected())},
                   decision_cell(status),
                   {status.closed_at.empty() ? "open" : "closed"}});
    }
    table.print(out);
    if (lots.empty()) {
        out.write("no lots\n");
    }
}

void print_lot_progress(Terminal& out, const LotStatus& status, const records::Run& run) {
    out.write(standing_line(out, status));
    if (const auto why = status.why_not_counted(run.id); !why.empty()) {
        out.write("  This run does not count: " + why + ".\n");
    }
    if (const auto* module = status.find_module(run.serial);
        module != nullptr && !module->hold.empty()) {
        print_hold(out, *module);
    } else if (module != nullptr && !module->defects.empty() &&
               run.verdict != specs::Verdict::fail) {
        out.write("  This module still counts as defective.\n");
    }
}

} // namespace panelgate::station
