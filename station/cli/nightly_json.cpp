#include "station/cli/nightly_json.hpp"

#include "station/output/lot_json.hpp"

namespace panelgate::station {
namespace {

Json yield_object(const reports::Yield& yield) {
    return {{"modules", yield.modules},
            {"first_tested", yield.first_tested},
            {"first_passed", yield.first_passed},
            {"finally_passed", yield.finally_passed},
            {"unresolved", yield.unresolved}};
}

Json yields_object(const reports::Yields& yields) {
    Json json = Json::object();
    for (const auto& [name, yield] : yields) {
        json[name] = yield_object(yield);
    }
    return json;
}

Json series_object(const std::pair<const reports::SeriesKey, reports::Series>& entry) {
    const auto& [key, series] = entry;
    const auto indices = reports::capability(series.values, series.example.min, series.example.max);
    const auto chart = control_chart(series);
    return {
        {"model", key.model},
        {"revision", key.revision},
        {"id", key.id},
        {"condition", or_null(key.condition)},
        {"step", key.step},
        {"unit", symbol(series.example.unit)},
        {"min", or_null(series.example.min)},
        {"max", or_null(series.example.max)},
        {"n", series.values.size()},
        {"mean", reports::mean(series.values)},
        {"deviation", series.values.size() > 1 ? Json(reports::deviation(series.values)) : Json()},
        {"cp", indices ? or_null(indices->cp) : Json()},
        {"cpk", indices ? Json(indices->cpk) : Json()},
        {"pp", indices ? or_null(indices->pp) : Json()},
        {"ppk", indices ? Json(indices->ppk) : Json()},
        {"lcl", chart ? Json(chart->limits.at(-3)) : Json()},
        {"ucl", chart ? Json(chart->limits.at(3)) : Json()},
        {"drifting", find_drift(series).has_value()}};
}

Json figures_object(const reports::Figures& figures) {
    const auto failure = [](const auto& each) {
        return Json{
            {"model", each.first.first}, {"id", each.first.second}, {"modules", each.second}};
    };
    const auto line = [](const auto& each) {
        return Json{{"line", each.first},
                    {"runs", each.second.runs},
                    {"errors", each.second.errors},
                    {"stopped", each.second.stopped},
                    {"inconclusive", each.second.inconclusive}};
    };
    const auto cycle = [](const auto& each) {
        return Json{{"model", each.first.first},
                    {"plan", each.first.second},
                    {"median_s", reports::quantile(each.second.seconds, 0.5)},
                    {"floor_s", or_null(each.second.floor_seconds)}};
    };
    const auto due = [](const reports::CalibrationDue& each) {
        return Json{{"line", each.station},
                    {"instrument", each.instrument.name},
                    {"calibrated_until", each.instrument.calibrated_until}};
    };
    return {{"runs", figures.runs},
            {"attention", array_of(figures.attention, [](const auto& each) { return each.text; })},
            {"yield", yield_object(figures.overall)},
            {"by_model", yields_object(figures.by_model)},
            {"by_supplier", yields_object(figures.by_supplier)},
            {"by_lot", yields_object(figures.by_lot)},
            {"by_line", yields_object(figures.by_station)},
            {"by_made", yields_object(figures.by_made)},
            {"failures", array_of(figures.failures, failure)},
            {"lines", array_of(figures.stations, line)},
            {"cycle_times", array_of(figures.cycles, cycle)},
            {"calibrations", array_of(figures.calibrations, due)},
            {"lots", array_of(figures.lots, lot_summary)},
            {"measurements", array_of(figures.series, series_object)}};
}

} // namespace

std::string nightly_json(const reports::Nightly& day, const std::string& file) {
    return print({{"file", file},
                  {"date", specs::show_date(day.date)},
                  {"from", day.from},
                  {"until", day.until},
                  {"real", figures_object(day.real)},
                  {"virtual", figures_object(day.simulated)}});
}

} // namespace panelgate::station
