#include "records/lots/reference_check.hpp"

#include "records/store/run_reader.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace panelgate::records {
namespace {

/// By step, id and condition.
using Readings = std::map<std::array<std::string, 3>, specs::Measurement>;

Readings readings_of(const Run& run) {
    Readings readings;
    for (const Attempt& attempt : run.attempts) {
        for (const auto& each : attempt.standing()) {
            if (each.kind == "module" && each.value && each.claim == specs::Claim::equals) {
                readings.try_emplace({attempt.step, each.id, each.condition}, each);
            }
        }
    }
    return readings;
}

std::optional<Run> baseline_for(Source& source, const std::string& fixture, const Run& run) {
    const auto row = source.query(
        "SELECT run_id FROM fixture_events JOIN runs USING (run_id) WHERE fixture = ? AND kind = "
        "'passed' AND serial = ? AND plan = ? AND model = ? AND event > (SELECT "
        "coalesce(max(event), 0) FROM fixture_events WHERE fixture = ? AND kind = 'rebased') "
        "ORDER BY event LIMIT 1",
        {fixture, run.serial, run.plan, run.model, fixture});
    return row->next() ? read_run(source, row->text("run_id")) : std::nullopt;
}

std::string objection_to(Source& source, const std::string& fixture, const Run& run, double drift) {
    if (run.verdict == specs::Verdict::fail) {
        return fmt::format("the reference module {} failed", run.serial);
    }
    const auto baseline = baseline_for(source, fixture, run);
    const specs::Names moved = baseline ? moved_values(*baseline, run, drift) : specs::Names();
    if (moved.empty()) {
        return "";
    }
    return fmt::format("the reference module {} has moved: {}{}", run.serial, moved.front(),
                       moved.size() > 1 ? fmt::format(", and {} more", moved.size() - 1) : "");
}

void log_fixture(Database& database, const std::string& fixture, const std::string& kind,
                 const std::string& run_id, const Signature& signature) {
    database.insert("fixture_events", {{"fixture", fixture},
                                       {"kind", kind},
                                       {"run_id", or_null(run_id)},
                                       {"person", or_null(signature.person)},
                                       {"reason", or_null(signature.reason)},
                                       {"made_at", database.now()}});
}

} // namespace

FixtureStanding read_fixture_standing(Source& source, const std::string& fixture,
                                      const std::string& model) {
    FixtureStanding standing;
    for (const auto row = source.query(
             "SELECT kind, fixture_events.reason, made_at, model FROM fixture_events LEFT JOIN "
             "runs USING (run_id) WHERE fixture = ? ORDER BY event",
             {fixture});
         row->next();) {
        const std::string kind = row->text("kind");
        if (kind == "locked") {
            standing = {.lock_reason = row->text("reason")};
        } else if (kind != "passed") {
            standing = {.proven_at = kind == "released" ? row->text("made_at") : ""};
        } else if (row->text("model") == model) {
            standing.proven_at = row->text("made_at");
        }
    }
    return standing;
}

specs::Names moved_values(const Run& baseline, const Run& run, double drift) {
    const Readings before = readings_of(baseline);
    specs::Names moved;
    for (const auto& [key, now] : readings_of(run)) {
        const auto found = before.find(key);
        if (found == before.end()) {
            continue;
        }
        const specs::Measurement& then = found->second;
        const double was = then.value.value_or(0);
        const double explained =
            std::hypot(then.uncertainty.value_or(0), now.uncertainty.value_or(0));
        if (std::abs(now.value.value_or(0) - was) > std::max(explained, drift * std::abs(was))) {
            moved.push_back(fmt::format("{} from {} to {}", now.id, show_rounded(then.value, then),
                                        show_rounded(now.value, now)));
        }
    }
    return moved;
}

std::string check_reference(Database& database, const std::string& fixture, const Run& run,
                            double drift) {
    // One that has moved up to its limit is inconclusive, and must not be tried until it passes.
    if (run.verdict == specs::Verdict::error) {
        return "";
    }
    std::string objection = objection_to(database, fixture, run, drift);
    if (!objection.empty() || run.verdict == specs::Verdict::pass) {
        log_fixture(database, fixture, objection.empty() ? "passed" : "locked", run.id,
                    {.reason = objection});
    }
    return objection;
}

void release_fixture(Database& database, const std::string& fixture, const Signature& signature,
                     bool new_baseline) {
    signature.require_for("releasing a fixture");
    log_fixture(database, fixture, new_baseline ? "rebased" : "released", "", signature);
}

} // namespace panelgate::records
