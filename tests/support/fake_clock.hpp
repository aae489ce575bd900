#pragma once

#include "instruments/clock.hpp"

#include <algorithm>

namespace panelgate::tests {

using instruments::Seconds;

/// Time passes only when something sleeps.
class FakeClock final : public instruments::Clock {
public:
    [[nodiscard]] Seconds now() const override { return now_; }

    void sleep(Seconds duration) override { now_ += std::max(duration, Seconds(1e-9)); }

private:
    Seconds now_{100};
};

} // namespace panelgate::tests
