#pragma once

#include "records/store/run.hpp"
#include "records/lots/sampling.hpp"
#include "specs/defect_class.hpp"
#include "specs/verdict.hpp"

#include <optional>
#include <set>
#include <vector>

// What a lot is, and what its runs say of it. Nothing here touches the store.
namespace panelgate::records {

struct ClassPlan {
    specs::DefectClass defect_class;
    /// "0" where not one defect is allowed, among however many modules are inspected.
    std::string aql;
    SamplingPlan plan;
};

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
};

/// A lot that is closed before it is decided is abandoned.
enum class Decision { undecided, accepted, rejected, abandoned };

std::string_view to_string(Decision decision);

struct LotEvent {
    /// "overruled" or "closed".
    std::string kind;
    std::string serial;
    std::string person;
    std::string reason;
    std::string made_at;
};

/// What a lot needs to know of a finished run.
struct LotRun {
    std::string id;
    std::string serial;
    std::string plan;
    std::string finished_at;
    specs::Verdict verdict;
    bool is_virtual = false;
    bool is_reference = false;
    std::set<specs::DefectClass> failed;
};

/// Without the classes that failed.
LotRun as_lot_run(const Run& run);

/// A module that counts.
struct Sample {
    std::string serial;
    /// Its first failure that stands, or else its pass.
    std::string run_id;
    /// Empty for a good one.
    std::set<specs::DefectClass> defects;
};

struct LotStatus {
    struct Tally {
        ClassPlan terms;
        int inspected = 0;
        int defective = 0;
    };

    Lot lot;
    std::vector<LotEvent> events;
    /// In the order in which they came to count.
    std::vector<Sample> samples;
    std::vector<Tally> tallies;
    Decision decision = Decision::undecided;
    /// The fewest further modules that could get it accepted; zero once it is decided.
    int needed = 0;
    std::size_t runs = 0;
    /// Empty while it is open.
    std::string closed_at;
};

/// A person has set the module's failures aside since that run.
bool is_overruled(const LotRun& run, const std::vector<LotEvent>& events);

/// Why the run is neither a sample nor a defect of the lot; empty if it is.
std::string why_not_counted(const Lot& lot, const LotRun& run);

/// `runs` are in the order in which they finished.
LotStatus judge_lot(Lot lot, const std::vector<LotRun>& runs, std::vector<LotEvent> events);

} // namespace panelgate::records
