#include "sequences/dry_run/dry_probes.hpp"

#include <utility>

namespace panelgate::sequences {

void DryProbes::require(const fixtures::SignalSet& signals) {
    if (possible_.contains({signals.analog, signals.logic})) {
        return;
    }
    // The probes name only the first that is missing.
    for (const auto& signal : signals.analog) {
        ledger_.require([&](fixtures::Bench& bench) {
            static_cast<void>(bench.file().find(bench.file().probes, "probes", signal));
        });
    }
    ledger_.require([&](fixtures::Bench& bench) {
        bench.probes().require(signals);
        possible_.emplace(signals.analog, signals.logic);
    });
}

void DryProbes::arm(const fixtures::CaptureRequest& request) {
    require(request.signals);
    if (!ledger_.is_reached()) {
        return;
    }
    const fixtures::BenchFile& file = ledger_.file;
    const specs::Names& logic = request.signals.logic;
    armed_ = request;
    on_scope_ = request.signals.analog;
    if (!logic.empty()) {
        on_scope_.push_back(logic.front());
    }
    const auto began = ledger_.floor.now();
    move_relays();
    if (!logic.empty()) {
        ledger_.wait_since(began, "analyzer starts", Cause::instruments,
                           ledger_.figure(file.logic, logic.front(), "opening_seconds"));
    }
    ledger_.wait("scope arms", Cause::instruments,
                 ledger_.figure(file.probes, on_scope_.front(), "arming_seconds"));
    ledger_.wait("scope captures", Cause::method, request.before);
    armed_at_ = ledger_.floor.now();
}

/// Those of one capture move together.
void DryProbes::move_relays() {
    const auto began = ledger_.floor.now();
    int free_channel = 0;
    for (const auto& signal : on_scope_) {
        const auto found = ledger_.file.probes.find(signal);
        if (found == ledger_.file.probes.end() || found->second.switched_by.empty()) {
            continue;
        }
        const fixtures::Connection& wire = found->second;
        const int channel = wire.entry.has("channel") ? wire.channel : --free_channel;
        if (std::exchange(routed_[channel], signal) != signal) {
            const auto& profile = ledger_.file.instrument(wire.switched_by).profile;
            ledger_.wait_since(began, "relays move", Cause::instruments,
                               Seconds(profile.figure_or_zero("switching_seconds")));
        }
    }
}

signals::Capture DryProbes::collect() {
    if (!ledger_.is_reached()) {
        return {};
    }
    ledger_.has_measured = true;
    if (!armed_.is_open_ended) {
        ledger_.wait_since(armed_at_, "scope captures", Cause::method, armed_.after);
    }
    const auto wire = ledger_.file.probes.find(on_scope_.front());
    const double rate = wire == ledger_.file.probes.end()
                            ? 0
                            : ledger_.file.instrument(wire->second.instrument)
                                  .profile.figure_or_zero("bytes_per_second");
    if (rate > 0) {
        ledger_.wait("scope sends samples", Cause::instruments,
                     Seconds(static_cast<double>(on_scope_.size()) * armed_.points / rate));
    }
    return {};
}

} // namespace panelgate::sequences
