#include "reports/pages/pages.hpp"
#include "reports/pages/parts.hpp"
#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::reports {
namespace {

using records::Archive;
using records::Decision;
using records::LotStatus;

/// The good samples' values of one row under one condition.
struct Spread {
    specs::Measurement lowest;
    specs::Measurement highest;
    int count = 0;
};

Html heading_of(const LotStatus& status, const Calendar& calendar) {
    const records::Lot& lot = status.lot;
    std::vector<HtmlRow> rows;
    rows.reserve(status.tallies.size());
    for (const auto& [terms, inspected, defective] : status.tallies) {
        rows.push_back({to_string(terms.defect_class), terms.aql,
                        std::string(1, terms.plan.code_letter), terms.plan.n, terms.plan.ac,
                        terms.plan.re, inspected,
                        tag(defective >= terms.plan.re ? "span.bad" : "span", defective)});
    }
    const char* tone = status.decision == Decision::accepted   ? "p.banner good"
                       : status.decision == Decision::rejected ? "p.banner bad"
                                                               : "p.banner";
    return tag(tone, fmt::format("Lot {} is {}.", lot.name, to_string(status.decision))) +
           (lot.is_virtual ? virtual_mark() : Html()) +
           facts(
               {{"Supplier", lot.supplier},
                {"Model", lot.model},
                {"Quantity", std::to_string(lot.quantity)},
                {"Order", lot.order_number},
                {"Line", lot.station},
                {"Opened", calendar.show(lot.opened_at)},
                {"Opened by", lot.opened_by},
                {"Closed", status.closed_at.empty() ? "not yet" : calendar.show(status.closed_at)},
                {"Test plan", lot.plan},
                {"Sampling", fmt::format("{}, single, level {}, {}",
                                         lot.standard == records::Standard::z1_4 ? "ANSI/ASQ Z1.4"
                                                                                 : "ISO 2859-1",
                                         to_string(lot.level), to_string(lot.severity))},
                {"Why that severity", lot.severity_reason},
                {"Resubmitted", lot.is_resubmitted ? "yes" : ""}}) +
           html_table({"Defect class", ">AQL", "Code letter", ">n", ">Ac", ">Re", ">Inspected",
                       ">Defective"},
                      rows) +
           events_table(status.events, calendar);
}

Html spread_table(const std::map<SeriesKey, Spread>& spreads) {
    std::vector<HtmlRow> rows;
    for (const auto& [key, spread] : spreads) {
        const specs::Measurement& highest = spread.highest;
        const bool same_limit =
            spread.lowest.min == highest.min && spread.lowest.max == highest.max;
        rows.push_back(
            {key.id, key.condition, spread.count, show_rounded(spread.lowest.value, spread.lowest),
             show_rounded(highest.value, highest), show_uncertainty(highest),
             same_limit ? show_limit(highest) : "varies", tag("span.note", source_of(highest))});
    }
    return html_table({"Measurement", "Condition", ">Values", ">Lowest", ">Highest", ">Uncertainty",
                       ">Limit", "Source of the limit"},
                      rows);
}

/// Collects what is said of a lot's runs, one run at a time.
class Evidence {
public:
    Evidence(const LotStatus* status, const Calendar& calendar)
        : status_(status), calendar_(calendar) {}

    void add(const records::Run& run, records::Source& source) {
        const std::string standing = standing_of(run);
        specs::Names failed;
        for (const auto& each : run.measurements()) {
            if (each.verdict == specs::Verdict::fail && !specs::contains(failed, each.id)) {
                failed.push_back(each.id);
            }
        }
        rows_.push_back(
            {run.serial, calendar_.show(run.started_at), run.made,
             verdict_word(run.verdict) + (run.is_virtual ? tag("span.mark", " virtual") : Html()),
             specs::join(failed), standing});
        const Html section = run_section(run, source, calendar_);
        if (run.verdict == specs::Verdict::fail && (status_ == nullptr || standing == "sample")) {
            defects_ += section;
            return;
        }
        others_ +=
            tag("details", tag("summary", fmt::format("{}, run {}", run.serial, run.id)) + section);
        if (standing == "sample") {
            add_good_sample(run);
        }
    }

    [[nodiscard]] Html html() const {
        Html html =
            tag("h2", "Runs") +
            html_table({"Serial", "Started", "Made", "Verdict", "Failed", "In the lot"}, rows_) +
            defects_;
        if (!spreads_.empty()) {
            html += tag("h2", "The good samples") + spread_table(spreads_) +
                    instruments_table(instruments_);
        }
        return others_.markup().empty()
                   ? html
                   : html + tag("h2", "Every value of the other runs") +
                         tag("p.note", "Open one to read or print it.") + others_;
    }

private:
    [[nodiscard]] std::string standing_of(const records::Run& run) const {
        if (status_ == nullptr) {
            return "";
        }
        if (std::ranges::count(status_->samples, run.id, &records::Sample::run_id) > 0) {
            return "sample";
        }
        const std::string why = why_not_counted(status_->lot, records::as_lot_run(run));
        return "not counted: " + (why.empty() ? "repeated, overruled, or after the closing" : why);
    }

    void add_good_sample(const records::Run& run) {
        for (const auto& each : run.measurements()) {
            if (each.value) {
                Spread& spread = spreads_
                                     .try_emplace({.revision = run.revision,
                                                   .id = each.id,
                                                   .condition = each.condition,
                                                   .source = each.source},
                                                  Spread{each, each})
                                     .first->second;
                spread.lowest = each.value < spread.lowest.value ? each : spread.lowest;
                spread.highest = each.value > spread.highest.value ? each : spread.highest;
                ++spread.count;
            }
        }
        for (const auto& each : run.instruments) {
            if (listed_.insert(each.name + each.identity + each.calibrated_until).second) {
                instruments_.push_back(each);
            }
        }
    }

    const LotStatus* status_;
    const Calendar& calendar_;
    std::vector<HtmlRow> rows_;
    Html defects_;
    Html others_;
    std::map<SeriesKey, Spread> spreads_;
    std::vector<records::InstrumentIdentity> instruments_;
    std::set<std::string> listed_;
};

Html evidence_of(const std::vector<Archive::Entry>& entries, const LotStatus* status,
                 const Calendar& calendar) {
    Evidence evidence(status, calendar);
    Archive::visit(entries, [&](const records::Run& run, records::Source& source) {
        evidence.add(run, source);
    });
    return evidence.html();
}

} // namespace

std::string lot_page(Archive& archive, const Calendar& calendar, const std::string& name) {
    const auto lots = archive.lots_named(name);

    Html body;
    for (const LotStatus& status : lots) {
        body += heading_of(status, calendar) +
                evidence_of(archive.find({.lot_id = status.lot.id}), &status, calendar);
    }
    if (lots.empty()) {
        const auto entries =
            name.empty() ? std::vector<Archive::Entry>() : archive.find({.lot = name});
        if (entries.empty()) {
            throw specs::InputError(
                fmt::format("there is no lot {}; see 'panelgate lot list'", name));
        }
        body =
            tag("p.banner",
                "These runs carry this label, but no such lot was opened, so nothing is decided.") +
            evidence_of(entries, nullptr, calendar);
    }
    const auto count = [&](Decision decision) {
        return std::ranges::count(lots, decision, &LotStatus::decision);
    };
    std::string title = "Inspection record";
    if (count(Decision::rejected) > 0) {
        title = "Claim of nonconformity";
    } else if (!lots.empty() && count(Decision::accepted) == std::ssize(lots)) {
        title = "Certificate of acceptance";
    }
    const bool is_virtual =
        std::ranges::any_of(lots, [](const LotStatus& status) { return status.lot.is_virtual; });
    return html_page(fmt::format("{}: lot {}{}", title, lots.empty() ? name : lots.front().lot.name,
                                 is_virtual ? " (virtual)" : ""),
                     body + closing_words());
}

} // namespace panelgate::reports
