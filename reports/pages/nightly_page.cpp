#include "reports/pages/pages.hpp"
#include "reports/pages/parts.hpp"
#include "reports/plots/series_plot.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::reports {
namespace {

/// More would push the figures off the first screen.
constexpr std::size_t most_in_view = 10;

Html section(const std::string& title, const Html& content) {
    return content.markup().empty() ? content : tag("h2", title) + content;
}

Html attention(const Figures& figures) {
    std::array<Html, 2> lists;
    for (std::size_t i = 0; i < figures.attention.size(); ++i) {
        const auto& [is_urgent, text] = figures.attention[i];
        lists.at(i < most_in_view || is_urgent ? 0 : 1) +=
            tag(is_urgent ? "li.urgent" : "li", tag("b", is_urgent ? "Act: " : "Watch: ") + text);
    }
    const Yield& yield = figures.overall;
    return tag("h2", "What needs attention") +
           (figures.attention.empty()
                ? tag("p.banner good",
                      "Nothing: no rejected lot, no drifting value, and no line with many errors.")
                : tag("ul.attention", lists[0])) +
           facts(
               {{"Runs", std::to_string(figures.runs)},
                {"Modules", std::to_string(yield.modules)},
                {"Without a verdict", yield.unresolved > 0 ? std::to_string(yield.unresolved) : ""},
                {"First-pass yield", percent_of(yield.first_passed, yield.first_tested)},
                {"Final yield", percent_of(yield.finally_passed, yield.modules)},
                {"Lots", std::to_string(figures.lots.size())},
                {"Runs of reference modules",
                 figures.reference_runs > 0 ? std::to_string(figures.reference_runs) : ""}}) +
           (lists[1].markup().empty() ? Html() : tag("h3", "Also") + tag("ul.attention", lists[1]));
}

Html lots(const Figures& figures) {
    std::vector<HtmlRow> rows;
    for (const auto& status : figures.lots) {
        const records::Lot& lot = status.lot;
        specs::Names defects;
        for (const auto& [terms, inspected, defective, beyond] : status.tallies) {
            defects.push_back(fmt::format("{} {} ({}/{})", defective, to_string(terms.defect_class),
                                          terms.plan.ac, terms.plan.re));
        }
        rows.push_back({lot.name, lot.supplier, lot.model, lot.quantity, to_string(lot.severity),
                        status.inspected(), status.holds(), specs::join(defects),
                        decision_word(status.decision)});
    }
    return html_table({"Lot", "Supplier", "Model", ">Quantity", "Inspection", ">Samples", ">Held",
                       "Defective (Ac/Re)", "At the day's end"},
                      rows);
}

Html yields(const Figures& figures) {
    std::vector<HtmlRow> rows;
    for (const auto& [by, table] : {std::pair{"Model", &figures.by_model},
                                    {"Supplier", &figures.by_supplier},
                                    {"Lot", &figures.by_lot},
                                    {"Line", &figures.by_station}}) {
        for (const auto& [name, yield] : *table) {
            rows.push_back({tag("b", name == table->begin()->first ? by : ""), name, yield.modules,
                            yield.first_tested, percent_of(yield.first_passed, yield.first_tested),
                            percent_of(yield.finally_passed, yield.modules)});
        }
    }
    return html_table({"By", "", ">Modules", ">New", ">First-pass yield", ">Final yield"}, rows);
}

Html bar(double share) {
    return Html::trusted(
        fmt::format("<span class='bar' style='width:{:.1f}em'></span>", 16 * share));
}

Html pareto(const Figures& figures) {
    std::vector<std::pair<std::pair<std::string, std::string>, int>> sorted(
        figures.failures.begin(), figures.failures.end());
    std::ranges::stable_sort(sorted, std::greater(), [](const auto& each) { return each.second; });
    double total = 0;
    for (const auto& each : sorted) {
        total += each.second;
    }
    std::vector<HtmlRow> rows;
    double so_far = 0;
    for (const auto& [row, count] : sorted) {
        so_far += count;
        rows.push_back({row.first, row.second, count,
                        bar(static_cast<double>(count) / sorted.front().second),
                        percent_of(so_far, total)});
    }
    return html_table({"Model", "Measurement", ">Modules", "", ">Cumulative"}, rows);
}

Html by_made(const Figures& figures) {
    std::vector<HtmlRow> rows;
    for (const auto& [name, yield] : figures.by_made) {
        const int failed = yield.first_tested - yield.first_passed;
        rows.push_back({name, yield.first_tested, failed, percent_of(failed, yield.first_tested),
                        bar(failed / std::max(1.0, 1.0 * yield.first_tested))});
    }
    return html_table({"Model and month, by the serial", ">New modules", ">Failed", ">Share", ""},
                      rows);
}

Html stations(const Figures& figures) {
    std::vector<HtmlRow> rows;
    rows.reserve(figures.stations.size());
    for (const auto& [name, day] : figures.stations) {
        rows.push_back({name, day.runs, day.errors, day.inconclusive, day.stopped,
                        percent_of(day.errors + day.inconclusive, day.runs)});
    }
    return html_table({"Line", ">Runs", ">Station errors", ">Inconclusive", ">Stopped", ">Wasted"},
                      rows);
}

Html cycles(const Figures& figures) {
    const auto show = [](double seconds) {
        return fmt::format("{:.1f} s", seconds);
    };
    std::vector<HtmlRow> rows;
    rows.reserve(figures.cycles.size());
    for (const auto& [key, times] : figures.cycles) {
        rows.push_back({key.first, key.second, static_cast<int>(times.seconds.size()),
                        times.floor_seconds ? show(*times.floor_seconds) : "",
                        show(quantile(times.seconds, 0.5)), show(quantile(times.seconds, 0.95)),
                        show(quantile(times.seconds, 1))});
    }
    return html_table(
        {"Model", "Plan", ">Passed runs", ">Floor", ">Median", ">95th percentile", ">Longest"},
        rows);
}

Html calibrations(const Figures& figures) {
    std::vector<HtmlRow> rows;
    rows.reserve(figures.calibrations.size());
    for (const auto& [station, instrument, days_left] : figures.calibrations) {
        rows.push_back(
            {station, instrument.name, instrument.identity, instrument.calibrated_until,
             days_left < 0 ? tag("span.bad", "overdue") : Html(static_cast<int>(days_left))});
    }
    return rows.empty()
               ? tag("p",
                     "None within 30 days, among the instruments that were used and have a date.")
               : html_table({"Line", "Instrument", "Identity", "Calibrated until", ">Days left"},
                            rows);
}

std::string describe_capability(const Series& series) {
    const auto indices = capability(series.values, series.example.min, series.example.max);
    if (!indices) {
        const bool has_limit = series.example.min || series.example.max;
        return !has_limit                                     ? "no fixed limit, so no Cpk"
               : series.values.size() < fewest_for_capability ? "too few values for a Cpk"
                                                              : "no spread, so no Cpk";
    }
    const std::string near_side = fmt::format("Cpk {:.2f} \u00b1 {:.2f}, Ppk {:.2f}", indices->cpk,
                                              indices->cpk_margin, indices->ppk);
    return indices->cp
               ? fmt::format("Cp {:.2f}, Pp {:.2f}, {}", *indices->cp, *indices->pp, near_side)
               : near_side + " (one-sided)";
}

Html series_figure(const SeriesKey& key, const Series& series) {
    const auto show = [&](double value, int digits) {
        return to_string(specs::Quantity{value, series.example.unit}, digits);
    };
    const auto chart = control_chart(series);
    specs::Names words{fmt::format("n = {}", series.values.size()),
                       "mean " + show(mean(series.values), 5),
                       series.values.size() > 1 ? "s " + show(deviation(series.values), 3) : "",
                       show_limit(series.example).empty() ? ""
                                                          : "limit " + show_limit(series.example),
                       series.limit_varies ? "a limit varies from module to module" : "",
                       describe_capability(series)};
    std::erase(words, "");
    specs::Names signals;
    for (const auto& [rule, points] : chart ? chart->flagged : decltype(chart->flagged)()) {
        signals.push_back(fmt::format("{} ({})", describe(rule), points.size()));
    }
    const Html caption =
        tag("b", title_of(key)) +
        tag("span.note", fmt::format(" step {}, limits {}", key.step, key.revision)) +
        (find_drift(series) ? tag("span.doubtful", " drifting") : Html()) +
        tag("div.note", fmt::format("{}{}", fmt::join(words, "; "),
                                    signals.empty() ? "" : "; run rules: " + specs::join(signals)));
    return tag("figure", tag("figcaption", caption) + Html::trusted(plot_series(series, chart)));
}

Html series_of_kind(const Figures& figures, std::string_view kind) {
    Html all;
    for (const auto& [key, series] : figures.series) {
        all += key.kind == kind ? series_figure(key, series) : Html();
    }
    return all;
}

Html folded(const std::string& summary, const Html& content) {
    return content.markup().empty() ? content : tag("details", tag("summary", summary) + content);
}

Html whole(const Figures& figures) {
    return attention(figures) + section("Lots", lots(figures)) + section("Yield", yields(figures)) +
           section("Failures", pareto(figures)) +
           section("Failures by manufacturing date", by_made(figures)) +
           section("Lines", stations(figures)) + section("Cycle time", cycles(figures)) +
           section("Calibrations due", calibrations(figures)) +
           section("Measurements",
                   series_of_kind(figures, "module") +
                       folded("The inputs that the station fed (open to read or print)",
                              series_of_kind(figures, "input")) +
                       folded("Values without a limit (open to read or print)",
                              series_of_kind(figures, "")));
}

} // namespace

std::string nightly_page(const Nightly& day, const Calendar& calendar) {
    Html body = tag(
        "p.note", fmt::format("From {} to {}", calendar.show(day.from), calendar.show(day.until)));
    if (day.real.runs == 0) {
        body += tag("p.banner", day.simulated.runs == 0
                                    ? "There were no runs on this day."
                                    : "There were no runs on a real bench on this day.");
    }
    if (!day.real.is_empty()) {
        body += whole(day.real);
    }
    if (!day.simulated.is_empty()) {
        body += tag("section.virtual", virtual_mark() + whole(day.simulated));
    }
    return html_page("Incoming inspection, " + specs::show_date(day.date), body);
}

} // namespace panelgate::reports
