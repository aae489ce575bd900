#pragma once

#include "fixtures/bench/bench.hpp"
#include "records/store/run_writer.hpp"
#include "sequences/plans/plan.hpp"

namespace panelgate::station {

/// Hears of a run as it goes.
class RunObserver {
public:
    virtual ~RunObserver() = default;

    /// The run's row is committed, and nothing is powered yet.
    virtual void run_started(const records::Run& /*run*/) {}

    virtual void attempt_started(const std::string& /*step*/, int /*number*/) {}

    virtual void measured(const specs::Measurement& /*measurement*/) {}

    /// Also for a step that is skipped.
    virtual void attempt_ended(const records::Attempt& /*attempt*/) {}

    /// An attempt is on the disk. This alone comes from another thread.
    virtual void committed(fixtures::Seconds /*took*/) {}
};

/// One module and what is to be done with it.
struct Job {
    const specs::PanelSpec& spec;
    const sequences::Plan& plan;
    specs::DecisionRule rule;
    sequences::Attendant& attendant;
    /// The run's particulars; the executive fills in the rest.
    records::Run run;
    std::vector<records::StoredDocument> documents;
    /// Also if it passes.
    bool keeps_whole_captures = false;
    /// If given, it is called once the bench is open, before the first step.
    std::function<void()> after_opening;
};

/// Throws InputError if the spec lacks something that the plan needs, or the bench does for a row
/// that is not waived. Contacts nothing.
void check_fit(const specs::PanelSpec& spec, const sequences::Plan& plan, fixtures::Bench& bench);

/// Runs a job that fits the bench. It throws StoreError only if the run's row cannot be written,
/// and then nothing was powered. After that, whatever happens, it powers the module down, commits
/// the verdict and returns it; a verdict that cannot be committed becomes `error`.
records::Run execute(Job job, fixtures::Bench& bench, records::Database& database,
                     RunObserver& observer);

} // namespace panelgate::station
