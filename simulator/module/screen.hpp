#pragma once

#include "simulator/module/backlight.hpp"
#include "simulator/module/board.hpp"

namespace panelgate::simulator {

/// The liquid crystal in front of the backlight.
class Screen {
public:
    struct Colour {
        double x;
        double y;
    };

    /// Stands for the reference backlight itself, where a point is asked for.
    static constexpr int beside_the_cell = 0;

    Screen(Specimen& specimen, const Board& board, const Backlight& backlight);

    /// In cd/m2. Point 1 is the centre.
    [[nodiscard]] double luminance(int point, Seconds time) const;
    [[nodiscard]] Colour colour(Seconds time) const;
    [[nodiscard]] double photodiode_volts(Seconds time) const;

private:
    /// The share of white's light that the picture lets through.
    [[nodiscard]] double transmission(Seconds time) const;
    [[nodiscard]] double settled_transmission(const std::array<int, 3>& codes, bool locked) const;

    const Specimen& specimen_;
    const specs::Video& video_;
    const Board& board_;
    const Backlight& backlight_;
    double white_luminance_;
    double black_transmission_;
    double gamma_;
    /// The crystal's time constant.
    Seconds lag_;
    std::array<double, 10> point_shares_{};
    /// Red, green, blue and white.
    std::vector<Colour> colours_;
};

} // namespace panelgate::simulator
