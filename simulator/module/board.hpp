#pragma once

#include "simulator/module/specimen.hpp"

namespace panelgate::simulator {

/// The module's electronics: the load on its logic rails, and a receiver at the end of a cable.
class Board {
public:
    explicit Board(Specimen& specimen);

    [[nodiscard]] bool draws_from(const std::string& rail) const { return loads_.contains(rail); }

    /// What it would draw from a supply without a current limit.
    [[nodiscard]] double amperes(const std::string& rail, Seconds time) const;

    /// It has all its supplies, and its scan if that comes from outside.
    [[nodiscard]] bool is_scanning(Seconds time) const;

    /// It reads every bit as it was meant.
    [[nodiscard]] bool is_locked(Seconds time) const;

    /// A lane's displacement at the module's end of its cable.
    [[nodiscard]] Seconds lane_delay(int lane, Seconds time) const;

    /// On a pin that the module itself drives, within that row.
    [[nodiscard]] double reference_volts(const specs::Limit& row, Seconds time) const;

private:
    struct Load {
        const Rail* rail;
        double nominal_volts;
        double farads;
        double black_amperes;
        double white_amperes;
        /// By the shape of the pattern, at full contrast.
        std::array<double, 3> pattern_amperes;
    };

    [[nodiscard]] double picture_amperes(const Load& load, Seconds time) const;

    const Specimen& specimen_;
    const specs::Video& video_;
    std::map<std::string, Load> loads_;
    /// The share of its supply below which the picture stops.
    double dropout_;
    /// The receiver reads every bit while no lane is further off than this.
    Seconds skew_window_{};
    std::array<Seconds, 5> cable_delay_{};
};

} // namespace panelgate::simulator
