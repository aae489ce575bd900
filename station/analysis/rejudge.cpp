#include "station/analysis/rejudge.hpp"

#include "fixtures/faults.hpp"
#include "sequences/recorder.hpp"

namespace panelgate::station {
namespace {

using specs::Measurement;
using specs::Verdict;

Measurement judge_again(const Measurement& stored, sequences::Recorder& record) {
    // One that has a limit and is only recorded was overruled by another row.
    if (!stored.value || (stored.verdict == Verdict::recorded && (stored.min || stored.max))) {
        record.forget(stored.id);
        return stored;
    }
    Measurement judged = stored;
    try {
        record.add(
            stored.id, {{*stored.value, stored.unit}, stored.uncertainty.value_or(0), stored.claim},
            {.condition = stored.condition, .has_stabilized = stored.verdict == Verdict::fail});
        judged = record.measurements().back();
    } catch (const fixtures::StimulusMissed& missed) {
        judged.verdict = Verdict::not_run;
        judged.note = missed.what();
    }
    return judged;
}

void judge_again(records::Attempt& attempt, const specs::PanelSpec& spec, specs::DecisionRule rule,
                 sequences::Feeder feeder) {
    sequences::Recorder record(spec, rule, feeder);
    bool was_cold = false;
    record.watch_backlight(
        [&] { return was_cold ? fixtures::Seconds(0) : fixtures::Seconds::max(); });
    for (Measurement& each : attempt.measurements) {
        was_cold = each.before_warm_up;
        each = judge_again(each, record);
    }
    // A step that was cut short has a reason, and what it did not measure is unknown.
    const Verdict least = attempt.verdict == Verdict::error ? Verdict::error : Verdict::not_run;
    attempt.verdict =
        worse(worst_of(attempt.measurements), attempt.reason.empty() ? Verdict::recorded : least);
}

} // namespace

records::Run rejudge(records::Run run, const specs::PanelSpec& spec, specs::DecisionRule rule) {
    Verdict worst = run.verdict == Verdict::error ? Verdict::error : Verdict::recorded;
    for (auto& attempt : run.attempts) {
        if (!attempt.superseded) {
            judge_again(attempt, spec, rule,
                        run.is_analysis() ? sequences::Feeder::board : sequences::Feeder::station);
            worst = worse(worst, attempt.verdict);
        }
    }
    run.verdict = overall(worst);
    return run;
}

} // namespace panelgate::station
