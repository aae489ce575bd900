#pragma once

#include "signals/edges/switching.hpp"

#include <bit>

namespace panelgate::signals {

/// Whole periods of a clock, one after another.
struct ClockRun {
    std::size_t periods = 0;
    Measured<Seconds> first_rise;
    Measured<Seconds> last_rise;

    void add(const ClockRun& later);
};

/// The periods of a clock that begin in one stretch of its samples, and which of them holds a
/// given moment. Each thread needs its own. The clock must outlive it.
class ClockPeriods {
public:
    /// In seconds, as plain numbers: comparing durations costs several branches, for every edge.
    struct Period {
        double begin;
        double end;
        float length;
        float uncertainty;
    };

    explicit ClockPeriods(const Switching& clock)
        : samples_(clock.wave().samples), finder_(clock.wave(), clock.rules()) {}

    /// The stretch should be no longer than a block.
    ClockRun load(std::size_t first, std::size_t last);

    /// `time` lies from the first rise of what was loaded up to, but not at, the last.
    [[nodiscard]] const Period& at(double time) const {
        const Period* period = cells_[static_cast<int>((time - begin_) * cells_per_second_)];
        // One step on if it has ended. A comparison would become a branch that cannot be predicted.
        period += ~std::bit_cast<std::uint64_t>(time - period->end) >> 63;
        return time >= period->begin && time < period->end ? *period : search(time);
    }

private:
    void index();
    [[nodiscard]] const Period& search(double time) const;

    const Samples& samples_;
    EdgeFinder finder_;
    std::vector<Measured<Seconds>> rises_;
    std::vector<Period> periods_;
    /// The period in which each of some equal steps of time begins. Walking from one edge's period
    /// to the next instead would make each edge wait for the one before.
    std::vector<const Period*> cells_;
    double begin_ = 0;
    double cells_per_second_ = 0;
};

} // namespace panelgate::signals
