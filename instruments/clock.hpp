#pragma once

#include "instruments/units.hpp"

namespace panelgate::instruments {

/// Time that only moves forward. Tests put their own in its place.
class Clock {
public:
    virtual ~Clock() = default;

    [[nodiscard]] virtual Seconds now() const = 0;

    /// Sleeps for at least that long.
    virtual void sleep(Seconds duration) = 0;
};

/// Counts from the machine's start, so that all its processes agree.
class SteadyClock final : public Clock {
public:
    [[nodiscard]] Seconds now() const override;
    void sleep(Seconds duration) override;
};

} // namespace panelgate::instruments
