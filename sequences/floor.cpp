#include "sequences/floor.hpp"

#include "fixtures/power/power.hpp"

#include <cmath>
#include <ranges>
#include <utility>

namespace panelgate::sequences {

using fixtures::as;
using specs::Output;
using specs::OutputKind;

Floor::Floor(const specs::PanelSpec& panel, const fixtures::BenchFile& bench)
    : spec(panel), bench_(bench) {
    double longest = figure(bench.meters, fixtures::light_meter(), "opening_seconds");
    for (const Output& output : spec.outputs) {
        longest = std::max(longest, figure(bench.outputs, output.name, "opening_seconds"));
    }
    wait("instruments open", Seconds(longest));
    // The supplies confirm side by side that no rail is charged.
    read_rail(spec.outputs.front().name);
}

double Floor::figure(const fixtures::Connections& section, std::string_view name,
                     std::string_view key) const {
    const auto wire = section.find(name);
    return wire == section.end()
               ? 0
               : bench_.instrument(wire->second.instrument).profile.figure_or_zero(key);
}

void Floor::wait(const std::string& what, Seconds time) {
    if (time <= Seconds(0)) {
        return;
    }
    now_ += time;
    const auto same = std::ranges::find_if(
        items_, [&](const FloorItem& item) { return item.step == step_ && item.what == what; });
    FloorItem& item =
        same != items_.end() ? *same : items_.emplace_back(FloorItem{step_, what, Seconds(0), 0});
    item.time += time;
    ++item.count;
}

void Floor::wait_since(const std::map<std::string, Seconds>& times, const std::string& output,
                       const std::string& row) {
    if (const auto since = times.find(output); since != times.end() && !row.empty()) {
        wait(row, since->second + as<Seconds>(spec.least_time(row)) - now_);
    }
}

void Floor::wait_for_turn(const Output& output) {
    wait_since(off_since_, output.name, output.off_time_row);
    for (const auto& need : output.needs) {
        wait_since(on_since_, need.output, need.on_delay_row);
    }
}

void Floor::switch_on(std::string_view name, std::optional<Seconds> ramp) {
    const Output& output = spec.output(name);
    if (on_since_.contains(output.name)) {
        return;
    }
    if (spec.backlight && spec.backlight->enable == name) {
        check_presence();
    }
    wait_for_turn(output);
    if (output.present_above.value > 0) {
        unchecked_rails_.push_back(output.name);
    }
    if (output.kind == OutputKind::rail) {
        wait("rails ramp", ramp.value_or(as<Seconds>(output.ramp)));
        read_rail(output.name);
    } else {
        wait("generator switches", Seconds(figure(bench_.outputs, name, "switching_seconds")));
    }
    duty_ = output.kind == OutputKind::pwm ? fixtures::Percent(100) : duty_;
    on_since_[output.name] = now_;
}

void Floor::check_presence() {
    for (const auto& rail : std::exchange(unchecked_rails_, {})) {
        read_rail(rail, on_since_.contains(rail) ? 1 : 0);
    }
}

void Floor::switch_off(const Output& output) {
    if (on_since_.erase(output.name) == 0) {
        return;
    }
    for (const Output& other : spec.outputs) {
        for (const auto& need : other.needs) {
            if (need.output == output.name) {
                wait_since(off_since_, other.name, need.off_delay_row);
            }
        }
    }
    if (output.kind == OutputKind::rail) {
        wait("rails fall", Seconds(std::abs(output.level.value) *
                                   figure(bench_.outputs, output.name, "fall_seconds_per_volt")));
        read_rail(output.name);
    }
    off_since_[output.name] = now_;
}

void Floor::bring_up() {
    for (const Output& output : spec.outputs) {
        switch_on(output.name);
    }
    if (spec.dimming) {
        set_duty(fixtures::Percent(100));
    }
}

void Floor::bring_up_to(std::string_view name) {
    const auto next = std::ranges::find(spec.outputs, name, &Output::name);
    for (const Output& output :
         std::ranges::subrange(next, spec.outputs.end()) | std::views::reverse) {
        switch_off(output);
    }
    for (const Output& output : std::ranges::subrange(spec.outputs.begin(), next)) {
        switch_on(output.name);
    }
}

void Floor::bring_down() {
    bring_up_to(spec.outputs.front().name);
}

void Floor::set_duty(fixtures::Percent duty) {
    const specs::Dimming& dimming = spec.required_dimming();
    if (duty < fixtures::Percent(100) && spec.backlight) {
        wait_since(on_since_, spec.backlight->enable, dimming.full_duty_row);
    }
    if (std::exchange(duty_, duty) != duty) {
        wait("generator switches",
             Seconds(figure(bench_.outputs, dimming.output, "switching_seconds")));
    }
}

void Floor::stay_lit(const std::string& what, Seconds time) {
    wait(what, on_since_.at(spec.required_backlight().enable) + time - now_);
}

void Floor::read_rail(std::string_view rail, int times) {
    for (int reading = 0; reading < times; ++reading) {
        wait("supply measures", Seconds(figure(bench_.outputs, rail, "reading_seconds")));
    }
}

void Floor::read_channels(int count) {
    // Current, voltage and peak.
    const Seconds each(3 *
                       figure(bench_.outputs, spec.required_backlight().enable, "reading_seconds"));
    wait("backlight driver measures", count * each);
}

void Floor::sense(const std::string& signal) {
    wait("voltmeter measures", Seconds(figure(bench_.meters, signal, "reading_seconds")));
}

void Floor::read_light(int times) {
    for (int reading = 0; reading < times; ++reading) {
        wait("light meter measures",
             Seconds(figure(bench_.meters, fixtures::light_meter(), "reading_seconds")));
    }
}

void Floor::settle_picture(int times) {
    for (int picture = 0; picture < times; ++picture) {
        wait("picture settles", fixtures::picture_settling);
    }
}

void Floor::view(int times) {
    settle_picture(times);
    read_light(times);
}

void Floor::arm(const fixtures::SignalSet& signals) {
    specs::Names on_scope = signals.analog;
    if (!signals.logic.empty()) {
        on_scope.push_back(signals.logic.front());
    }
    channels_armed_ = on_scope.size();
    routed_.resize(std::max(routed_.size(), on_scope.size()));
    for (std::size_t channel = 0; channel < on_scope.size(); ++channel) {
        const auto wire = bench_.probes.find(on_scope[channel]);
        if (std::exchange(routed_[channel], on_scope[channel]) != on_scope[channel] &&
            wire != bench_.probes.end() && !wire->second.switched_by.empty()) {
            wait("relay moves", Seconds(bench_.instrument(wire->second.switched_by)
                                            .profile.figure_or_zero("switching_seconds")));
        }
    }
    if (!signals.logic.empty()) {
        wait("analyzer starts",
             Seconds(figure(bench_.logic, signals.logic.front(), "opening_seconds")));
    }
    wait("scope arms", Seconds(figure(bench_.probes, routed_.front(), "arming_seconds")));
    armed_at_ = now_;
}

void Floor::collect(Seconds window, int points) {
    wait("scope captures", armed_at_ + window - now_);
    if (const double rate = figure(bench_.probes, routed_.front(), "bytes_per_second"); rate > 0) {
        wait("scope sends samples", Seconds(static_cast<double>(channels_armed_) * points / rate));
    }
}

void Floor::capture(const fixtures::SignalSet& signals, Seconds window, int points) {
    arm(signals);
    collect(window, points);
}

} // namespace panelgate::sequences
