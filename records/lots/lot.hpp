#pragma once

#include "records/lots/basis.hpp"
#include "records/lots/sampling.hpp"
#include "specs/defect_class.hpp"
#include "specs/verdict.hpp"

#include <optional>
#include <set>
#include <vector>

// What a lot is, and what has happened in it. Nothing here touches the store.
namespace panelgate::records {

struct ClassPlan {
    specs::DefectClass defect_class;
    /// "0" where not one defect is allowed, among however many modules are inspected.
    std::string aql;
    SamplingPlan plan;
};

/// A lot as one station opened it.
struct Lot {
    /// Unique among all stations; the name is so only at its own.
    std::string id;
    std::string name;
    std::string supplier;
    std::string model;
    int quantity = 0;
    std::string order_number;
    /// The plan that a module must pass to be a good sample.
    std::string plan;
    Standard standard = Standard::z1_4;
    Level level = Level::two;
    Severity severity = Severity::normal;
    /// A person set the severity, and not the switching rules.
    bool severity_chosen = false;
    std::string severity_reason;
    /// It counts virtual runs, and only those.
    bool is_virtual = false;
    bool is_resubmitted = false;
    std::string station;
    std::string opened_by;
    std::string opened_at;
    std::vector<ClassPlan> classes;
    Basis basis;
};

/// Whether two stations mean the same delivery.
bool is_same_lot(const Lot& a, const Lot& b);

/// A lot that is closed before it is decided is abandoned.
enum class Decision { undecided, accepted, rejected, abandoned };

std::string_view to_string(Decision decision);
Decision parse_decision(std::string_view text);

/// What a person did to a lot.
struct LotEvent {
    enum class Kind { overruled, settled, defect, amended, closed, disposed };

    Kind kind = Kind::closed;
    std::string serial;
    std::string person;
    std::string reason;
    /// A settlement's outcome, a defect's class, an amendment's basis, or a disposition.
    std::string detail;
    /// For people. No rule reads the clock.
    std::string made_at;
    std::string id;
    std::string lot_id;
    /// As it stood then, or as a closing made it.
    Decision decision = Decision::undecided;
    /// The ids of the runs and events that the person had before them. This is what orders it.
    std::set<std::string> covers;

    /// The class in which it makes its module defective, if it does.
    [[nodiscard]] std::optional<specs::DefectClass> defect() const;
};

std::string_view to_string(LotEvent::Kind kind);
LotEvent::Kind parse_event_kind(std::string_view text);

/// "the failure of S1 was overruled"
std::string describe(const LotEvent& event);

/// A person has set aside that run's failure, or that event's defect.
bool is_overruled(const std::string& id, const std::vector<LotEvent>& events);

/// What a lot needs to know of a run.
struct LotRun {
    /// Without its instruments and attempts.
    Run run;
    /// Runs with the same origin are from one store, where `sequence` gives their order.
    std::string origin;
    std::int64_t sequence = 0;
    std::set<specs::DefectClass> failed;
    Basis basis;
};

/// All that is known of one delivery, in any order.
struct LotHistory {
    /// One for each station that opened it.
    std::vector<Lot> parts;
    std::vector<LotRun> runs;
    /// Each part's are in their own order.
    std::vector<LotEvent> events;
};

} // namespace panelgate::records
