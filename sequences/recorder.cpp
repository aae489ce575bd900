#include "sequences/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::sequences {
namespace {

using specs::Verdict;

std::string describe_miss(const specs::Measurement& input) {
    if (!input.value) {
        return fmt::format("{} was not measured: {}", input.id, input.note);
    }
    return fmt::format("the station delivered {} = {}, which is {}", input.id,
                       to_string(specs::Quantity{*input.value, input.unit}),
                       input.verdict == Verdict::error ? "outside its limit"
                                                       : "not proven to be inside its limit");
}

} // namespace

Recorder::Kept Recorder::keep(signals::Capture capture, std::string condition) {
    captures_.push_back(std::move(capture));
    return {captures_.back(), {std::move(condition), {static_cast<int>(captures_.size())}}};
}

void Recorder::add(std::string_view id, specs::Reading reading, const Evidence& evidence) {
    if (is_dry_run()) {
        return;
    }
    const auto* row = spec_.find_limit(id);
    if (row != nullptr && row->kind == specs::RowKind::module) {
        require_stimulus();
    }
    if (const auto* trace = clipped_trace(evidence);
        trace != nullptr && reading.claim == specs::Claim::equals) {
        reading.claim = specs::Claim::rough;
        reading.note = fmt::format("the trace of {} is clipped", trace->name);
    }
    auto measurement = specs::judge(spec_.limits, id, reading, values_, rule_);
    if (row != nullptr) {
        mark_if_cold(*row, evidence, measurement);
        if (row->kind == specs::RowKind::module && measurement.verdict == Verdict::fail && proof_ &&
            !evidence.is_feed_proven) {
            proof_(evidence.condition);
            require_stimulus();
        }
    }
    values_.erase(measurement.id);
    if (measurement.value && reading.claim == specs::Claim::equals) {
        values_[measurement.id] = {*measurement.value, reading.uncertainty};
    }
    append(std::move(measurement), evidence);
}

void Recorder::add_missing(std::string_view id, std::string why, const Evidence& evidence) {
    values_.erase(std::string(id));
    const Verdict verdict = feeder_ == Feeder::station ? Verdict::error : Verdict::not_run;
    append(specs::unmeasured(spec_.limit(id), verdict, std::move(why)), evidence);
}

void Recorder::leave_out(std::string_view id) {
    if (!specs::contains(left_out_, id)) {
        left_out_.emplace_back(id);
    }
}

std::vector<UntestedRow> Recorder::untested() const {
    std::vector<UntestedRow> rows;
    std::ranges::copy_if(untested_, std::back_inserter(rows), [&](const UntestedRow& row) {
        return !(row.was_bypassed && specs::contains(tested_, row.id)) &&
               std::ranges::find(rows, row.id, &UntestedRow::id) == rows.end();
    });
    return rows;
}

Verdict Recorder::would_give(std::string_view id, const specs::Reading& reading) const {
    return is_dry_run() ? Verdict::pass
                        : specs::judge(spec_.limits, id, reading, values_, rule_).verdict;
}

void Recorder::add_unjudged(std::string_view id, const specs::Reading& reading,
                            const Evidence& evidence) {
    auto measurement = specs::judge(spec_.limits, id, reading, values_, rule_);
    measurement.verdict = Verdict::recorded;
    append(std::move(measurement), evidence);
}

void Recorder::add_not_run(std::string_view id, std::string why) {
    measurements_.push_back(specs::unmeasured(spec_.limit(id), Verdict::not_run, std::move(why)));
}

void Recorder::mark_if_cold(const specs::Limit& row, const Evidence& evidence,
                            specs::Measurement& measurement) const {
    if (!row.warm_up || !time_lit_ || time_lit_().count() >= row.warm_up->value) {
        return;
    }
    measurement.before_warm_up = true;
    measurement.note +=
        fmt::format("{}taken after {} of the {} min warm-up", measurement.note.empty() ? "" : "; ",
                    fixtures::show(time_lit_(), 2), row.warm_up->value / 60);
    if (row.lower_when_cold && !evidence.has_stabilized && measurement.verdict == Verdict::fail &&
        measurement.value < measurement.min) {
        measurement.verdict = Verdict::inconclusive;
        measurement.note += ", and a sound module may be this low until then";
    }
}

void Recorder::excuse_inputs(const std::string& why) {
    for (specs::Measurement& each : measurements_) {
        if (each.kind == to_string(specs::RowKind::input) && each.verdict > Verdict::pass) {
            each.verdict = Verdict::recorded;
            each.note = why;
        }
    }
    missed_.clear();
    unproven_ = false;
}

void Recorder::require_stimulus() const {
    if (!missed_.empty()) {
        throw fixtures::StimulusMissed(missed_);
    }
}

void Recorder::append(specs::Measurement measurement, const Evidence& evidence) {
    measurement.condition = evidence.condition;
    measurement.captures = evidence.captures;
    const bool is_input = measurement.kind == to_string(specs::RowKind::input);
    if (feeder_ == Feeder::station && is_input && measurement.verdict > Verdict::pass) {
        if (measurement.verdict == Verdict::fail) {
            measurement.verdict = Verdict::error;
        }
        if (missed_.empty()) {
            missed_ = describe_miss(measurement);
            unproven_ = measurement.verdict == Verdict::inconclusive;
        }
    }
    if (listener_) {
        listener_(measurement);
    }
    measurements_.push_back(std::move(measurement));
}

const signals::Waveform* Recorder::clipped_trace(const Evidence& evidence) const {
    for (const int number : evidence.captures) {
        for (const auto& trace : captures_.at(number - 1).channels) {
            // A clipped current comes as a lower bound, which can still prove a failure.
            if (trace.clipped && trace.unit != "A") {
                return &trace;
            }
        }
    }
    return nullptr;
}

} // namespace panelgate::sequences
