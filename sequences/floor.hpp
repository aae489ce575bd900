#pragma once

#include "fixtures/bench/needs.hpp"

#include <map>
#include <set>

namespace panelgate::sequences {

using fixtures::Seconds;

struct FloorItem {
    std::string step;
    /// A row of the datasheet, or what an instrument is busy with.
    std::string what;
    Seconds time;
    int count;
};

/// Adds up the waits that no computer can shorten: the datasheet's least times without any margin,
/// the windows that are captured, and the times that the instruments' profiles state. Commands,
/// analysis and storage count as nothing, and a wait that has passed during another is not counted
/// again. It knows the power order from the spec, and nothing of the code that runs a bench.
class Floor {
public:
    /// Begins with the instruments opening side by side, and the module off and discharged.
    Floor(const specs::PanelSpec& panel, const fixtures::BenchFile& bench);

    void begin_step(std::string name) { step_ = std::move(name); }

    [[nodiscard]] const std::vector<FloorItem>& items() const { return items_; }

    [[nodiscard]] Seconds total() const { return now_; }

    void wait(const std::string& what, Seconds time);

    // These do what their namesakes in fixtures::Power do.
    void bring_up();
    void bring_up_to(std::string_view name);
    void bring_down();
    void switch_on(std::string_view name, std::optional<Seconds> ramp = {});
    void set_duty(fixtures::Percent duty);

    /// Until the backlight has been on for `time`.
    void stay_lit(const std::string& what, Seconds time);

    void read_rail(std::string_view rail, int times = 1);
    void read_channels(int count);
    void sense(const std::string& signal);
    void read_light(int times = 1);
    void settle_picture(int times = 1);

    /// A new picture and its light, that many times.
    void view(int times = 1);

    /// `window` is what must pass between `arm` and `collect`.
    void arm(const fixtures::SignalSet& signals);
    void collect(Seconds window, int points);
    void capture(const fixtures::SignalSet& signals, Seconds window, int points);

    const specs::PanelSpec& spec;

private:
    /// Zero if it is not wired, or its profile does not say.
    [[nodiscard]] double figure(const fixtures::Connections& section, std::string_view name,
                                std::string_view key) const;
    void wait_since(const std::map<std::string, Seconds>& times, const std::string& output,
                    const std::string& row);
    void wait_for_turn(const specs::Output& output);
    void check_presence();
    void switch_off(const specs::Output& output);

    const fixtures::BenchFile& bench_;
    std::string step_ = "open";
    std::vector<FloorItem> items_;
    Seconds now_{};
    std::map<std::string, Seconds> on_since_;
    std::map<std::string, Seconds> off_since_;
    specs::Names unchecked_rails_;
    fixtures::Percent duty_{100};
    /// The signals on the scope's channels, of which the first `channels_armed_` are in use.
    specs::Names routed_;
    std::size_t channels_armed_ = 0;
    Seconds armed_at_{};
};

} // namespace panelgate::sequences
