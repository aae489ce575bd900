#pragma once

#include "simulator/emulators/emulator.hpp"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>

#include <optional>

namespace panelgate::simulator {

/// The inputs, trigger and converter of a scope that takes single shots, whatever its commands.
class ScopeFrontEnd {
public:
    struct Channel {
        bool shown = true;
        /// Over 256 steps.
        double range_volts = 40;
        double offset_volts = 0;
        double probe = 10;
    };

    struct Shot {
        std::array<Channel, scope_channels> channels;
        /// From the trigger.
        Seconds start{};
        Seconds window{1e-3};
        std::size_t trigger_channel = 0;
        bool trigger_rising = true;
        double trigger_volts = 0;
    };

    static constexpr double transfer_bytes_per_second = 10e6;

    ScopeFrontEnd(World& world, const Wiring& wiring, const Routes& routes)
        : world_(world), wiring_(wiring), routes_(routes) {}

    void arm(const Shot& shot);
    void stop();
    void force_trigger();

    [[nodiscard]] const Shot& shot() const { return shot_; }

    /// It has filled the record before the trigger.
    [[nodiscard]] bool is_armed() const { return world_.now() >= armed_at_; }

    bool is_running();
    bool has_data(std::size_t channel);

    /// In steps from the middle of the screen, with noise, and not yet clipped.
    std::vector<double> sample(std::size_t channel, std::size_t points);

private:
    Source input(std::size_t channel);
    void advance();
    void search_trigger(Seconds now);

    World& world_;
    const Wiring& wiring_;
    const Routes& routes_;
    Shot shot_;
    bool running_ = false;
    Seconds armed_at_{};
    Seconds searched_to_{};
    std::optional<Seconds> triggered_at_;
    // The standard library's noise takes longer to make than a scope takes to send it.
    boost::random::mt19937 random_;
    boost::random::normal_distribution<double> normal_;
};

} // namespace panelgate::simulator
