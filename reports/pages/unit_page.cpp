#include "reports/pages/pages.hpp"
#include "reports/pages/parts.hpp"
#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::reports {
namespace {

using specs::Verdict;
using Entries = std::vector<records::Archive::Entry>;

std::vector<records::LotEvent> overrulings_of(records::Archive& archive, const Entries& entries) {
    const auto is_its_lot = [&](const records::Lot& lot) {
        return std::ranges::any_of(entries,
                                   [&](const auto& entry) { return entry.run.lot_id == lot.id; });
    };
    std::vector<records::LotEvent> events;
    for (const auto& status : archive.lots(is_its_lot)) {
        std::ranges::copy_if(status.events, std::back_inserter(events), [&](const auto& event) {
            return event.serial == entries.front().run.serial;
        });
    }
    return events;
}

/// A failure stands, whatever passed later, until a person has overruled it.
Verdict standing_verdict(const Entries& entries, const std::vector<records::LotEvent>& overrulings,
                         bool is_virtual) {
    Verdict verdict = Verdict::inconclusive;
    for (const auto& entry : entries) {
        const records::Run& run = entry.run;
        if (run.is_virtual != is_virtual || run.is_analysis() || !run.is_sound()) {
            continue;
        }
        const bool is_overruled =
            !run.lot_id.empty() && records::is_overruled(as_lot_run(run), overrulings);
        if (run.verdict == Verdict::fail && !is_overruled) {
            return Verdict::fail;
        }
        verdict = run.verdict == Verdict::pass ? Verdict::pass : Verdict::inconclusive;
    }
    return verdict;
}

std::string plans_passed(const Entries& entries, bool is_virtual) {
    std::set<std::string> plans;
    for (const auto& [run, source] : entries) {
        if (run.verdict == Verdict::pass && run.is_virtual == is_virtual && !run.is_analysis()) {
            plans.insert(run.plan);
        }
    }
    return fmt::format("{}", fmt::join(plans, ", "));
}

bool left_rows_untested(const Entries& entries) {
    bool found = false;
    records::Archive::visit(entries, [&](const records::Run& run, records::Source& /*source*/) {
        found = found || (run.verdict == Verdict::pass && !run.not_tested.empty());
    });
    return found;
}

} // namespace

std::string unit_page(records::Archive& archive, const Calendar& calendar,
                      const std::string& serial) {
    const Entries entries = archive.find({.serial = serial});
    if (entries.empty()) {
        throw specs::InputError(
            fmt::format("there is no run of {}; see 'panelgate results list'", serial));
    }
    const bool is_virtual =
        std::ranges::all_of(entries, [](const auto& entry) { return entry.run.is_virtual; });
    const auto overrulings = overrulings_of(archive, entries);
    const Verdict verdict = standing_verdict(entries, overrulings, is_virtual);

    std::string title = "Inspection record";
    Html body = tag("p.banner", "No run proves this module good or bad.");
    if (verdict == Verdict::pass) {
        title = "Certificate of inspection";
        body = tag("p.banner good", fmt::format("This module met every limit of: {}{}.",
                                                plans_passed(entries, is_virtual),
                                                left_rows_untested(entries)
                                                    ? ", except the rows listed below as not tested"
                                                    : ""));
    } else if (verdict == Verdict::fail) {
        title = "Claim of nonconformity";
        body = tag("p.banner bad", "This module is outside its limits, under inputs that were "
                                   "measured and within theirs.");
    }
    body += is_virtual ? virtual_mark() : Html();

    std::vector<HtmlRow> rows;
    for (const auto& [run, source] : entries) {
        rows.push_back({calendar.show(run.started_at), run.model, run.plan, run.lot,
                        run.is_virtual ? tag("span.mark", "virtual") : run.bench,
                        verdict_word(run.verdict)});
    }
    body += html_table({"Started", "Model", "Plan", "Lot", "Bench", "Verdict"}, rows) +
            events_table(overrulings, calendar);
    records::Archive::visit(entries, [&](const records::Run& run, records::Source& source) {
        body += run_section(run, source, calendar);
    });
    return html_page(fmt::format("{}: {}{}", title, serial, is_virtual ? " (virtual)" : ""),
                     body + closing_words());
}

} // namespace panelgate::reports
