#pragma once

#include "simulator/world/routes.hpp"

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>

#include <optional>

namespace panelgate::simulator {

/// The inputs, trigger and converter of a scope that takes single shots, whatever its commands.
class ScopeFrontEnd {
public:
    /// Its volts are those of the screen, which are `probe` times those at the connector.
    struct Channel {
        bool shown = true;
        /// Over 256 steps.
        double range_volts = 40;
        double middle_volts = 0;
        double probe = 10;
        bool fifty_ohms = false;
        bool ac_coupled = false;
        bool inverted = false;
        double bandwidth_hertz = 1e9;
        double skew_seconds = 0;
    };

    enum class Acquisition { plain, peaks, smoothed };

    struct Shot {
        std::array<Channel, scope_channels> channels;
        /// From the trigger.
        Seconds start{};
        Seconds window{1e-3};
        Acquisition acquisition = Acquisition::plain;
        std::size_t trigger_channel = 0;
        bool trigger_rising = true;
        double trigger_volts = 0;
        /// It is in a mode that one edge does not end, such as one of many segments.
        bool never_ends = false;
    };

    ScopeFrontEnd(World& world, const Routes& routes, Seconds arming_time)
        : world_(world), routes_(routes), arming_time_(arming_time) {}

    void arm(const Shot& shot);
    void stop();
    void force_trigger();

    [[nodiscard]] const Shot& shot() const { return shot_; }

    /// It has filled the record before the trigger.
    [[nodiscard]] bool is_armed() const { return world_.now() >= armed_at_; }

    bool is_running();
    bool has_data(std::size_t channel);

    /// `count` of a record's `points` from `first`, in steps from the middle of the screen, with
    /// noise, and not yet clipped. Peaks come in pairs, the least first.
    std::vector<double> sample(std::size_t channel, std::size_t points, std::size_t first,
                               std::size_t count);

private:
    [[nodiscard]] Routes::Feed input(std::size_t channel) const;
    [[nodiscard]] std::vector<double> acquire(const Routes::Feed& feed, Seconds interval,
                                              std::size_t first, std::size_t count) const;
    void advance();
    void search_trigger(Seconds now);

    World& world_;
    const Routes& routes_;
    Seconds arming_time_;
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
