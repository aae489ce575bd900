#include "simulator/waves/link_cable.hpp"

#include <cmath>

namespace panelgate::simulator {

LinkCable::LinkCable(Seconds bit, Seconds loss) {
    if (loss <= Seconds(0)) {
        return;
    }
    // The loss grows with the time constant, which is found by halving.
    Seconds shortest{};
    Seconds longest = 10 * bit;
    for (int halving = 0; halving < 40; ++halving) {
        time_constant_ = (shortest + longest) / 2;
        const Seconds early = -time_constant_ * std::log1p(-std::exp(-bit / time_constant_));
        (early > loss ? longest : shortest) = time_constant_;
    }
    const double left_after_a_bit = std::exp(-bit / time_constant_);
    for (unsigned differing = 0; differing < shifts_.size(); ++differing) {
        const auto target = [&](int count) {
            return count > 1 && (differing >> (count - 2) & 1U) != 0 ? -1.0 : 1.0;
        };
        double level = target(memory);
        for (int count = memory - 1; count >= 1; --count) {
            level = std::lerp(target(count), level, left_after_a_bit);
        }
        shifts_.at(differing) = time_constant_ * std::log((1 + level) / 2);
    }
}

} // namespace panelgate::simulator
