#include "station/executive/recording.hpp"

#include "instruments/drivers/drivers.hpp"
#include "instruments/tape/tape_player.hpp"
#include "station/executive/run_documents.hpp"

#include <fmt/format.h>

#include <sstream>

namespace panelgate::station {
namespace {

using Entries = std::vector<instruments::TapeEntry>;

constexpr const char* particular_kind = "run";
constexpr const char* answer_kind = "answer";
constexpr const char* round_trip_kind = "round trip";
constexpr const char* task_kind = "task";

std::string particular(const Entries& entries, std::string_view name) {
    const auto found = std::ranges::find_if(entries, [&](const auto& entry) {
        return entry.kind == particular_kind && entry.name == name;
    });
    return found == entries.end() ? "" : found->bytes;
}

Entries load_tape(const std::string& path) {
    try {
        return instruments::read_tape(path);
    } catch (const instruments::ConfigurationError& error) {
        throw specs::InputError(error.what());
    }
}

void restore_round_trips(const Entries& entries, fixtures::Rack& rack) {
    for (const auto& entry : entries) {
        if (entry.kind == round_trip_kind) {
            const double seconds = instruments::parse_reply_number(entry.bytes).value_or(0);
            rack.claim(entry.name).round_trip = fixtures::Seconds(std::clamp(seconds, 0.0, 60.0));
        }
    }
}

/// Answers as the operator did, and as late.
class ReplayedAttendant final : public sequences::Attendant {
public:
    ReplayedAttendant(const Entries& entries, instruments::TapePlayer& player)
        : player_(player), skips_warm_up_(particular(entries, "skips_warm_up") == "true") {
        std::ranges::copy_if(entries, std::back_inserter(left_), [](const auto& entry) {
            return entry.kind == answer_kind || entry.kind == task_kind;
        });
    }

    [[nodiscard]] bool can_answer(const specs::Limit& row) const override {
        return !left_.empty() && left_.front().name == row.id;
    }

    std::optional<specs::Reading> ask(const specs::Limit& row,
                                      fixtures::Pacer& /*pacer*/) override {
        specs::Reading reading{{0, row.unit}};
        std::istringstream answer(take(row.id));
        if (!(answer >> reading.quantity.value >> reading.uncertainty)) {
            return std::nullopt;
        }
        std::getline(answer >> std::ws, reading.note);
        return reading;
    }

    bool request(const std::string& task, fixtures::Pacer& /*pacer*/) override {
        return take(task) == "true";
    }

    [[nodiscard]] bool skips_warm_up() const override { return skips_warm_up_; }

private:
    std::string take(const std::string& name) {
        if (left_.empty() || left_.front().name != name) {
            return "";
        }
        const auto entry = std::move(left_.front());
        left_.pop_front();
        player_.advance_to(entry.time);
        return entry.bytes;
    }

    instruments::TapePlayer& player_;
    bool skips_warm_up_;
    std::deque<instruments::TapeEntry> left_;
};

} // namespace

void begin_recording(instruments::TapeRecorder& tape, const Job& job) {
    for (const auto& document : job.documents) {
        const auto entry = to_entry(document);
        tape.note(entry.kind, entry.name, entry.bytes);
    }
    tape.note(particular_kind, "serial", job.run.serial);
    tape.note(particular_kind, "rule", job.run.decision_rule);
    tape.note(particular_kind, "skips_warm_up", fmt::format("{}", job.attendant.skips_warm_up()));
}

void record_task(instruments::TapeRecorder& tape, const std::string& task, bool done) {
    tape.note(task_kind, task, fmt::format("{}", done));
}

void record_round_trips(instruments::TapeRecorder& tape, const fixtures::Rack& rack) {
    for (const auto& slot : rack.slots()) {
        if (slot.round_trip) {
            tape.note(round_trip_kind, slot.installation->name,
                      fmt::format("{}", slot.round_trip->count()));
        }
    }
}

void end_recording(instruments::TapeRecorder& tape, const records::Run& run) {
    tape.note(particular_kind, "verdict", to_string(run.verdict));
}

std::optional<specs::Reading> RecordedAttendant::ask(const specs::Limit& row,
                                                     fixtures::Pacer& pacer) {
    auto reading = attendant_.ask(row, pacer);
    tape_.note(answer_kind, row.id,
               reading ? fmt::format("{} {} {}", reading->quantity.value, reading->uncertainty,
                                     reading->note)
                       : "");
    return reading;
}

bool RecordedAttendant::request(const std::string& task, fixtures::Pacer& pacer) {
    const bool done = attendant_.request(task, pacer);
    record_task(tape_, task, done);
    return done;
}

Replayed replay(const std::string& tape_file, records::Database& database, RunObserver& observer) {
    const Entries entries = load_tape(tape_file);
    const RunDocuments stored(entries);
    const auto spec = stored.spec();
    const auto plan = sequences::load_plan(stored.document("plan")).fitted_to(spec);
    auto file = stored.bench();
    file.is_virtual = true;
    file.is_replayed = true;
    file.interlock.reset();

    fixtures::Cancellation cancellation;
    std::string stop_reason;
    instruments::TapePlayer player(entries, [&](const std::string& why) {
        stop_reason = "as in the recording, where it says: " + why;
        cancellation.request(stop_reason.c_str());
    });
    fixtures::Bench bench(spec, file, {player, player, cancellation, ""});
    check_fit(spec, plan, bench);
    ReplayedAttendant attendant(entries, player);
    bench.probes().set_mover([&](const fixtures::ProbeMove& move) {
        return attendant.request(move.text(), bench.pacer());
    });
    const records::Run run{.model = spec.model,
                           .serial = particular(entries, "serial"),
                           .plan = plan.name,
                           .bench = "replay of " + file.name,
                           .is_virtual = true,
                           .decision_rule = particular(entries, "rule"),
                           .software_version = PANELGATE_VERSION};
    Job job{spec,      plan, specs::parse_decision_rule(run.decision_rule),
            attendant, run,  stored.documents()};
    job.after_opening = [&] {
        restore_round_trips(entries, bench.rack());
    };
    return {execute(std::move(job), bench, database, observer), particular(entries, "verdict")};
}

} // namespace panelgate::station
