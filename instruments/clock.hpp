#pragma once

#include "instruments/units.hpp"
#include <functional>
#include <vector>

namespace panelgate::instruments {

/// Time that only moves forward. Tests put their own in its place.
class Clock {
public:
    virtual ~Clock() = default;

    [[nodiscard]] virtual Seconds now() const = 0;

    /// Sleeps for at least that long.
    virtual void sleep(Seconds duration) = 0;

    /// Runs every task to its end, and then throws what the first in the list threw, if any did.
    /// Only real time can pass for several at once, so other clocks take them in turn.
    virtual void side_by_side(const std::vector<std::function<void()>>& tasks);
};

/// Counts from the machine's start, so that all its processes agree.
class SteadyClock final : public Clock {
public:
    [[nodiscard]] Seconds now() const override;
    void sleep(Seconds duration) override;
    void side_by_side(const std::vector<std::function<void()>>& tasks) override;
};

} // namespace panelgate::instruments
