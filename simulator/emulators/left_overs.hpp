#pragma once

#include "simulator/world/world.hpp"

#include <random>

namespace panelgate::simulator {

/// The settings that an instrument starts with: its usual ones, or under the fault
/// left-over-settings whatever the last user left. The same serial gives the same ones.
class LeftOvers {
public:
    /// `instrument` tells its draws from those of the others.
    LeftOvers(const World& world, std::string_view instrument)
        : at_random_(world.has(Fault::left_over_settings)) {
        const std::string text = world.serial() + std::string(instrument);
        std::seed_seq seed(text.begin(), text.end());
        random_.seed(seed);
    }

    /// Never without the fault, and every other time with it.
    bool was_changed() { return at_random_ && random_() % 2 == 0; }

    /// Leaves `setting` as it is, or makes it one of `others`.
    template <typename Value>
    void pick(Value& setting, const std::vector<Value>& others) {
        if (was_changed()) {
            setting = others.at(random_() % others.size());
        }
    }

    void flip(bool& setting) { setting = setting != was_changed(); }

    /// Leaves `setting` as it is, or puts it anywhere in the range.
    void scatter(double& setting, double lowest, double highest) {
        if (was_changed()) {
            const double share = static_cast<double>(random_()) / std::mt19937::max();
            setting = lowest + share * (highest - lowest);
        }
    }

private:
    bool at_random_;
    std::mt19937 random_;
};

} // namespace panelgate::simulator
