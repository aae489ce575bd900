#include "simulator/emulators/terminals.hpp"

#include <utility>

namespace panelgate::simulator {
namespace {

constexpr double enabled_above_volts = 1.5;

// Of a load switch.
constexpr double reservoir_amperes = 25;
constexpr double opened_volts_per_second = 1.5e3;

void feed(Rail& rail, const Terminal::Level& level) {
    rail.on = level.on;
    if (level.volts != rail.target_volts) {
        rail.target_volts = level.volts;
        rail.curve.ramp(level.from, level.volts, level.volts_per_second);
    }
}

class RailTerminal : public Terminal {
public:
    RailTerminal(World& world, const specs::Output& rail) : world_(world), name_(rail.name) {}

    void limit_current(double amperes) override { fed().limit_amperes = amperes; }

    [[nodiscard]] double volts(Seconds time) const override {
        return world_.rail_volts(name_, time);
    }

    [[nodiscard]] double amperes(Seconds time, bool averaged) const override {
        return world_.rail_amperes(name_, time, averaged);
    }

    [[nodiscard]] std::string rail() const override { return name_; }

protected:
    void follow(const Level& level) override { feed(fed(), level); }

    Rail& fed() { return world_.stimulus().rails.at(name_); }

private:
    World& world_;
    std::string name_;
};

/// The supply's side of a load switch.
class SwitchedRailTerminal final : public RailTerminal {
public:
    SwitchedRailTerminal(World& world, const specs::Output& rail, Seconds ramp)
        : RailTerminal(world, rail), ramp_(ramp) {
        fed().limit_amperes = reservoir_amperes;
    }

    void set_gate(Seconds from, bool closed) {
        if (std::exchange(closed_, closed) == closed) {
            return;
        }
        feed(fed(), closed ? Level{from, input_.on, input_.volts, input_.volts / ramp_.count()}
                           : Level{from, false, 0, opened_volts_per_second});
    }

    void limit_current(double /*amperes*/) override {}

    [[nodiscard]] double volts(Seconds time) const override {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): open, the input leads nowhere.
        return closed_ ? RailTerminal::volts(time) : Terminal::volts(time);
    }

    [[nodiscard]] double amperes(Seconds time, bool averaged) const override {
        return closed_ ? RailTerminal::amperes(time, averaged) : 0;
    }

private:
    void follow(const Level& level) override {
        input_ = level;
        if (closed_) {
            feed(fed(), level);
        }
    }

    Seconds ramp_;
    Level input_{long_ago, false, 0};
    bool closed_ = false;
};

/// An input that draws nothing. Its changes come in the order of their times.
class SignalTerminal final : public Terminal {
public:
    using Change = std::function<void(Seconds from, double volts)>;

    explicit SignalTerminal(Change change) : change_(std::move(change)) {}

private:
    void follow(const Level& level) override {
        latest_ = std::max(latest_, level.from);
        change_(latest_, level.volts);
    }

    Change change_;
    Seconds latest_ = long_ago;
};

} // namespace

void Terminal::drive(const Level& level) {
    curve_.ramp(level.from, level.volts, level.volts_per_second);
    follow(level);
}

std::shared_ptr<Terminal> rail_terminal(World& world, const specs::Output& rail) {
    return std::make_shared<RailTerminal>(world, rail);
}

std::shared_ptr<Terminal> line_terminal(World& world, const specs::Output& line) {
    return std::make_shared<SignalTerminal>(
        [&pin = world.stimulus().line_volts.at(line.name)](Seconds from, double volts) {
            pin.set(from, volts);
        });
}

std::shared_ptr<Terminal> video_gate_terminal(World& world, const VideoState& picture) {
    return std::make_shared<SignalTerminal>(
        [&world, video = picture](Seconds from, double volts) mutable {
            video.on = volts > enabled_above_volts;
            world.stimulus().video.set(from, video);
        });
}

LoadSwitchTerminals load_switch_terminals(World& world, const specs::Output& rail, Seconds ramp) {
    const auto input = std::make_shared<SwitchedRailTerminal>(world, rail, ramp);
    return {input, std::make_shared<SignalTerminal>([input](Seconds from, double volts) {
                input->set_gate(from, volts > enabled_above_volts);
            })};
}

} // namespace panelgate::simulator
