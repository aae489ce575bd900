#pragma once

#include "sequences/dry_run/ledger.hpp"

namespace panelgate::sequences {

/// Counts what captures must take, and gives empty ones.
class DryProbes final : public fixtures::CaptureControl {
public:
    explicit DryProbes(Ledger& ledger) : ledger_(ledger) {}

    void require(const fixtures::SignalSet& signals) override;
    void arm(const fixtures::CaptureRequest& request) override;
    signals::Capture collect() override;

private:
    void move_relays();

    Ledger& ledger_;
    /// The sets that the bench is known to take.
    std::set<std::pair<specs::Names, specs::Names>> possible_;
    fixtures::CaptureRequest armed_;
    Floor::Moment armed_at_;
    specs::Names on_scope_;
    /// The signal that each switched scope channel shows.
    std::map<int, std::string> routed_;
};

} // namespace panelgate::sequences
