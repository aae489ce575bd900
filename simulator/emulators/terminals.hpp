#pragma once

#include "simulator/world/world.hpp"

#include <memory>

// What the outputs of supplies and of control lines are cabled to.

namespace panelgate::simulator {

/// By itself, an output that leads nowhere.
class Terminal {
public:
    struct Level {
        /// It may lie ahead, as outputs take time to switch.
        Seconds from;
        bool on;
        double volts;
        double volts_per_second = 1e9;
    };

    virtual ~Terminal() = default;

    /// Replaces whatever was to happen after `level.from`.
    void drive(const Level& level);

    virtual void limit_current(double /*amperes*/) {}

    // As the instrument sees them.
    [[nodiscard]] virtual double volts(Seconds time) const { return curve_.volts(time); }

    [[nodiscard]] virtual double amperes(Seconds /*time*/, bool /*averaged*/) const { return 0; }

    /// The name of the module's rail that it feeds, if any.
    [[nodiscard]] virtual std::string rail() const { return ""; }

protected:
    virtual void follow(const Level& /*level*/) {}

private:
    VoltageCurve curve_;
};

/// By channel.
using Terminals = std::map<int, std::shared_ptr<Terminal>>;

std::shared_ptr<Terminal> rail_terminal(World& world, const specs::Output& rail);
std::shared_ptr<Terminal> line_terminal(World& world, const specs::Output& line);

/// The enable of a buffer behind which a source always sends `picture`.
std::shared_ptr<Terminal> video_gate_terminal(World& world, const VideoState& picture);

struct LoadSwitchTerminals {
    std::shared_ptr<Terminal> input;
    std::shared_ptr<Terminal> gate;
};

/// A transistor that brings the rail up in `ramp`, from a capacitor on its input.
LoadSwitchTerminals load_switch_terminals(World& world, const specs::Output& rail, Seconds ramp);

} // namespace panelgate::simulator
