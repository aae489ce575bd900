#pragma once

#include "instruments/units.hpp"
#include "simulator/kit.hpp"
#include "specs/verdict.hpp"

#include <optional>

// The single cases of the fault campaign.
namespace panelgate::tests {

/// What one case came to.
struct CaseOutcome {
    std::string kind;
    std::string verdict;
    specs::Names breaches;
    instruments::Seconds off_after{};

    void add_breaches(const std::string& what, const specs::Names& found) {
        for (const auto& each : found) {
            breaches.push_back(what + each);
        }
    }

    void check_verdict(specs::Verdict found, bool is_bad) {
        if (found == (is_bad ? specs::Verdict::pass : specs::Verdict::fail)) {
            breaches.emplace_back(is_bad ? "a false pass" : "a good module failed");
        }
    }
};

/// One module on one kit.
struct Subject {
    simulator::Kit kit;
    std::string model;
    /// Empty for a good module.
    specs::Names faults;
};

/// A subject's run when nothing disturbs it.
struct Baseline {
    Subject subject;
    /// `incoming`, or `rush` on a kit that cannot do that.
    specs::Names plan;
    specs::Verdict verdict;
    int exchanges;
};

/// Nothing if the model cannot have the fault, or the kit cannot test it or show the fault.
std::optional<Baseline> find_baseline(const Subject& subject);

/// What can happen at an exchange.
const specs::Names& troubles();

/// In this process, on the injected clock. Each trouble has two variants.
CaseOutcome disturb(const Baseline& baseline, int exchange, const std::string& trouble,
                    bool variant);

/// The real program gets SIGKILL or SIGSTOP that long after its first output went on. After a stop
/// it is woken again.
CaseOutcome send_signal(const Baseline& baseline, int signal, instruments::Seconds moment);

} // namespace panelgate::tests
