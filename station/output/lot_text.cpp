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
        return {fmt::format("{} more needed", status.needed)};
    }
}

std::string standing_line(const Terminal& out, const LotStatus& status) {
    const auto cell = decision_cell(status);
    return fmt::format("Lot {}: {}, after {} inspected{}\n", status.lot.name,
                       out.paint(cell.text, cell.tone), status.samples.size(),
                       status.closed_at.empty() ? "" : "; closed");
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
    Table table({"class", ">AQL", "letter", ">n", ">Ac", ">Re", ">inspected", ">defective"});
    for (const auto& [terms, inspected, defective] : status.tallies) {
        table.add(
            {{std::string(to_string(terms.defect_class))},
             {terms.aql},
             {std::string(1, terms.plan.code_letter)},
             {std::to_string(terms.plan.n)},
             {std::to_string(terms.plan.ac)},
             {std::to_string(terms.plan.re)},
             {std::to_string(inspected)},
             {std::to_string(defective), defective >= terms.plan.re ? Tone::bad : Tone::plain}});
    }
    table.add_gap();
    table.print(out);
    for (const auto& sample : status.samples) {
        if (!sample.defects.empty()) {
            out.write(fmt::format("  {} has a {} defect: run {}\n", sample.serial,
                                  to_string(*sample.defects.begin()), sample.run_id));
        }
    }
    for (const auto& event : status.events) {
        out.write(fmt::format(
            "  {} {} at {}{}{}\n",
            event.serial.empty() ? "the lot was" : "the failure of " + event.serial + " was",
            event.kind, event.made_at, event.person.empty() ? "" : " by " + event.person,
            event.reason.empty() ? "" : ": " + event.reason));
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
                   {std::to_string(status.samples.size())},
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
    if (const auto why = why_not_counted(status.lot, records::as_lot_run(run)); !why.empty()) {
        out.write("  This run does not count: " + why + ".\n");
    }
}

} // namespace panelgate::station
