#pragma once

#include "instruments/tape/tape_recorder.hpp"
#include "station/executive/executive.hpp"

// What a tape holds besides the traffic, so that a run can be made again from it alone.
namespace panelgate::station {

/// Notes the job's files and particulars.
void begin_recording(instruments::TapeRecorder& tape, const Job& job);

void record_task(instruments::TapeRecorder& tape, const std::string& task, bool done);
/// Captures are sized by the links' round trips, which a replay cannot time again.
void record_round_trips(instruments::TapeRecorder& tape, const fixtures::Rack& rack);

void end_recording(instruments::TapeRecorder& tape, const records::Run& run);

/// Passes everything on to `attendant`, and notes what that answers.
class RecordedAttendant final : public sequences::Attendant {
public:
    RecordedAttendant(sequences::Attendant& attendant, instruments::TapeRecorder& tape)
        : attendant_(attendant), tape_(tape) {}

    [[nodiscard]] bool can_answer(const specs::Limit& row) const override {
        return attendant_.can_answer(row);
    }

    std::optional<specs::Reading> ask(const specs::Limit& row, fixtures::Pacer& pacer) override;
    bool request(const std::string& task, fixtures::Pacer& pacer) override;

    [[nodiscard]] bool skips_warm_up() const override { return attendant_.skips_warm_up(); }

    void show_progress(fixtures::Seconds done, fixtures::Seconds total) override {
        attendant_.show_progress(done, total);
    }

private:
    sequences::Attendant& attendant_;
    instruments::TapeRecorder& tape_;
};

struct Replayed {
    /// Marked virtual, so that it counts nowhere.
    records::Run run;
    /// Empty if the recorded run never reached one.
    std::string recorded_verdict;
};

/// Contacts nothing. Throws InputError, CaptureError or StoreError.
Replayed replay(const std::string& tape_file, records::Database& database, RunObserver& observer);

} // namespace panelgate::station
