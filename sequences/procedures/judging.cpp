#include "sequences/procedures/judging.hpp"

#include "sequences/procedures/proof.hpp"

#include <algorithm>

namespace panelgate::sequences {
namespace {

specs::Verdict worst_seen(const Session& session, const Observations& observations) {
    auto worst = specs::Verdict::recorded;
    for (const Observation& each : observations) {
        worst = worse(worst, session.record.would_give(each.id, each.reading));
    }
    return worst;
}

Observations confirm_failure(Session& session, const std::string& condition, const Look& look,
                             Observations first) {
    prove_feed(session, condition);
    Observations again = look(Pace::patient);
    if (worst_seen(session, again) > specs::Verdict::pass) {
        for (Observation& each : again) {
            each.evidence.is_feed_proven = true;
        }
        return again;
    }
    // Either the module or the bench comes and goes, and only a person can tell which.
    for (Observation& each : first) {
        if (session.record.would_fail(each.id, each.reading)) {
            each.reading.claim = specs::Claim::rough;
            each.reading.note = "it failed once, and not when it was read again";
        }
    }
    return first;
}

} // namespace

void judge_module(Session& session, const std::string& condition, const Look& look) {
    Observations seen = look(Pace::quick);
    if (worst_seen(session, seen) > specs::Verdict::pass) {
        session.record.require_stimulus();
        seen = look(Pace::patient);
    }
    if (worst_seen(session, seen) == specs::Verdict::fail) {
        seen = confirm_failure(session, condition, look, seen);
    }
    for (Observation& each : seen) {
        if (each.evidence.condition.empty()) {
            each.evidence.condition = condition;
        }
        session.record.add(each.id, each.reading, each.evidence);
    }
}

bool has_failed(const Session& session) {
    return worst_of(session.record.measurements()) == specs::Verdict::fail;
}

} // namespace panelgate::sequences
