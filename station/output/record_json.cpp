#include "station/output/record_json.hpp"

#include "station/output/json_parts.hpp"

namespace panelgate::station {
namespace {

Json plan_object(const records::SamplingPlan& plan) {
    return {{"code_letter", std::string(1, plan.code_letter)},
            {"n", plan.n},
            {"ac", plan.ac},
            {"re", plan.re}};
}

Json tally_object(const records::LotStatus::Tally& tally) {
    Json json{{"class", to_string(tally.terms.defect_class)},
              {"aql", tally.terms.aql},
              {"inspected", tally.inspected},
              {"defective", tally.defective}};
    json.update(plan_object(tally.terms.plan));
    return json;
}

Json yield_object(const reports::Yield& yield) {
    return {{"modules", yield.modules},
            {"first_tested", yield.first_tested},
            {"first_passed", yield.first_passed},
            {"finally_passed", yield.finally_passed}};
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

Json lot_summary(const records::LotStatus& status) {
    const records::Lot& lot = status.lot;
    return {{"lot", lot.name},
            {"supplier", lot.supplier},
            {"model", lot.model},
            {"quantity", lot.quantity},
            {"order", or_null(lot.order_number)},
            {"plan", lot.plan},
            {"standard", to_string(lot.standard)},
            {"level", to_string(lot.level)},
            {"severity", to_string(lot.severity)},
            {"severity_reason", lot.severity_reason},
            {"virtual", lot.is_virtual},
            {"resubmitted", lot.is_resubmitted},
            {"opened_at", lot.opened_at},
            {"closed_at", or_null(status.closed_at)},
            {"decision", to_string(status.decision)},
            {"inspected", status.samples.size()},
            {"needed", status.needed},
            {"classes", array_of(status.tallies, tally_object)}};
}

Json lot_object(const records::LotStatus& status) {
    Json json = lot_summary(status);
    json["samples"] = array_of(status.samples, [](const records::Sample& sample) {
        return Json{
            {"serial", sample.serial},
            {"run_id", sample.run_id},
            {"defects", array_of(sample.defects, [](auto each) { return to_string(each); })}};
    });
    json["events"] = array_of(status.events, [](const records::LotEvent& event) {
        return Json{{"kind", event.kind},
                    {"serial", or_null(event.serial)},
                    {"by", or_null(event.person)},
                    {"reason", or_null(event.reason)},
                    {"at", event.made_at}};
    });
    return json;
}

std::string sampling_plan_json(const records::SamplingPlan& plan) {
    return print(plan_object(plan));
}

std::string lot_json(const records::LotStatus& status) {
    return print(lot_object(status));
}

std::string lot_list_json(const std::vector<records::LotStatus>& lots) {
    return print({{"lots", array_of(lots, lot_summary)}});
}

std::string nightly_json(const reports::Nightly& day, const std::string& file) {
    return print({{"file", file},
                  {"date", specs::show_date(day.date)},
                  {"from", day.from},
                  {"until", day.until},
                  {"real", figures_object(day.real)},
                  {"virtual", figures_object(day.simulated)}});
}

std::string gauge_json(const reports::GaugeStudy& study, const std::string& file) {
    return print({{"file", file},
                  {"parts", study.parts.size()},
                  {"appraisers", study.appraisers.size()},
                  {"trials", study.trials},
                  {"interaction_p", or_null(study.interaction_p)},
                  {"ev", study.repeatability},
                  {"av", study.reproducibility},
                  {"grr", study.gauge},
                  {"pv", study.part_variation},
                  {"tv", study.total},
                  {"grr_percent", study.gauge_percent()},
                  {"ndc", or_null(study.categories())}});
}

std::string file_json(const std::string& file) {
    return print({{"file", file}});
}

std::string export_json(const std::string& file, std::size_t runs) {
    return print({{"file", file}, {"runs", runs}});
}

std::string rejudged_json(const std::vector<Rejudged>& runs) {
    const auto change = [](const auto& each) {
        Json json = measurement_object(each.first);
        json["stored_verdict"] = to_string(each.second);
        return json;
    };
    return print({{"runs", array_of(runs, [&](const Rejudged& each) {
                       return Json{{"run_id", each.run.id},
                                   {"serial", each.run.serial},
                                   {"lot", or_null(each.run.lot)},
                                   {"virtual", each.run.is_virtual},
                                   {"stored_verdict", to_string(each.run.verdict)},
                                   {"verdict", to_string(each.verdict)},
                                   {"changes", array_of(each.changes, change)}};
                   })}});
}

std::string health_json(const records::Health& health) {
    return print({{"sound", health.problems.empty()},
                  {"runs", health.runs},
                  {"unfinished_runs", health.unfinished_runs},
                  {"traces", health.traces},
                  {"problems", health.problems}});
}

std::string pruned_json(const records::Pruned& pruned, bool dry_run) {
    return print({{"runs", pruned.runs}, {"bytes", pruned.bytes}, {"dry_run", dry_run}});
}

std::string sync_json(const records::SyncCounts& counts, const std::string& error) {
    return print({{"runs_sent", counts.runs_sent},
                  {"runs_present", counts.runs_present},
                  {"lots_sent", counts.lots_sent},
                  {"error", or_null(error)}});
}

} // namespace panelgate::station
