#include "sequences/dry_run/dry_power.hpp"

#include <utility>

namespace panelgate::sequences {

using fixtures::Amperes;
using fixtures::as;
using fixtures::Hertz;
using fixtures::Measured;
using fixtures::Percent;
using fixtures::Volts;
using specs::Output;
using specs::OutputKind;

void DryPower::bring_up() {
    require_whole_module();
    bring_up_first(spec_.outputs.size());
}

void DryPower::bring_up_with(std::string_view name) {
    require(name);
    bring_up_first(spec_.outputs.size());
}

void DryPower::bring_up_to(std::string_view name) {
    require(name);
    const auto count = static_cast<std::size_t>(&spec_.output(name) - spec_.outputs.data());
    bring_down_to(count);
    bring_up_first(count);
}

void DryPower::bring_up_first(std::size_t count) {
    for (const Output& output : std::span(spec_.outputs).first(count)) {
        if (on_since_.contains(output.name) && output.kind == OutputKind::pwm) {
            change_duty(Percent(100), {});
        } else if (reach_.has(output)) {
            switch_on(output.name);
        }
    }
    note_change();
    check_presence();
}

void DryPower::bring_down_to(std::size_t count) {
    for (const Output& output : std::span(spec_.outputs).subspan(count) | std::views::reverse) {
        switch_off(output);
    }
}

void DryPower::follow_through() {
    for (const Output& output : spec_.outputs) {
        if (reach_.has(output) && !on_since_.contains(output.name) &&
            fixtures::is_urgent(
                spec_, output, [&](const std::string& name) { return on_since_.contains(name); })) {
            bring_up_first(&output - spec_.outputs.data() + 1);
        }
    }
}

void DryPower::switch_on(std::string_view name, std::optional<Volts> /*level*/,
                         std::optional<Seconds> ramp) {
    require(name);
    const Output& output = spec_.output(name);
    if (!ledger_.is_reached() || on_since_.contains(name)) {
        return;
    }
    if (auto* demands = ledger_.demands(); demands != nullptr && ramp) {
        demands->ramps.push_back({output.name, *ramp});
    }
    if (spec_.backlight && spec_.backlight->enable == name) {
        check_presence();
    }
    wait_for_row(off_since_, output.name, output.off_time_row);
    for (const auto& need : output.needs) {
        wait_for_row(on_since_, need.output, need.on_delay_row);
    }
    if (output.present_above.value > 0) {
        unchecked_rails_.push_back(output.name);
    }
    if (output.kind == OutputKind::rail) {
        ledger_.wait("supplies switch", Cause::instruments, figure(name, "turn_on_seconds"));
        if (ledger_.file.load_switches.contains(name)) {
            close_load_switch(output, ramp.has_value());
        }
        ledger_.wait("rails ramp", Cause::datasheet, ramp.value_or(as<Seconds>(output.ramp)));
        read_rail(name);
    } else {
        ledger_.wait("generator switches", Cause::instruments, figure(name, "switching_seconds"));
    }
    if (output.kind == OutputKind::pwm) {
        duty_ = {Percent(100), {}};
    }
    on_since_[output.name] = ledger_.floor.now();
    note_change();
}

void DryPower::switch_off(const Output& output) {
    if (!ledger_.is_reached() || on_since_.erase(output.name) == 0) {
        return;
    }
    for (const Output& other : spec_.outputs) {
        for (const auto& need : other.needs) {
            if (need.output == output.name) {
                wait_for_row(off_since_, other.name, need.off_delay_row);
            }
        }
    }
    wait_for_off(ledger_.file.load_switches, output.name);
    wait_for_off(ledger_.file.outputs, output.name);
    if (output.kind == OutputKind::rail) {
        ledger_.wait("rails fall", Cause::instruments,
                     std::abs(output.level.value) * figure(output.name, "fall_seconds_per_volt"));
    }
    off_since_[output.name] = ledger_.floor.now();
}

/// A supply's channel counts as off only once it reads so.
void DryPower::wait_for_off(const fixtures::Connections& section, std::string_view name) {
    const auto wire = section.find(name);
    if (wire == section.end()) {
        return;
    }
    ledger_.wait("supplies switch", Cause::instruments,
                 ledger_.figure(section, name, "turn_off_seconds"));
    if (ledger_.file.instrument(wire->second.instrument).profile.driver == "scpi-supply") {
        ledger_.wait("supply measures", Cause::instruments,
                     ledger_.figure(section, name, "reading_seconds"));
    }
}

void DryPower::close_load_switch(const Output& rail, bool charges_first) {
    if (charges_first) {
        ledger_.wait("load switch charges", Cause::instruments, as<Seconds>(rail.ramp));
        read_rail(rail.name);
    }
    ledger_.wait("generator switches", Cause::instruments,
                 ledger_.figure(ledger_.file.load_switches, rail.name, "switching_seconds"));
}

void DryPower::set_level(std::string_view name, Volts level) {
    require(name);
    ledger_.require([&](fixtures::Bench& bench) {
        bench.power().drive_of<fixtures::LevelDrive>(name).require_level(level);
    });
    note_change();
}

void DryPower::dip(std::string_view rail, Volts /*bottom*/, Seconds duration) {
    require(rail);
    if (auto* demands = ledger_.demands()) {
        demands->dips.emplace_back(rail);
    }
    ledger_.wait("supply dips", Cause::datasheet, duration);
    note_change();
}

void DryPower::set_duty(Percent duty, std::optional<Hertz> frequency) {
    const std::string& enable = spec_.required_backlight().enable;
    require(enable);
    if (spec_.dimming) {
        require(spec_.dimming->output);
        if (duty < Percent(100)) {
            wait_for_row(on_since_, enable, spec_.dimming->full_duty_row);
        }
        change_duty(duty, frequency);
    }
    note_change();
}

void DryPower::change_duty(Percent duty, std::optional<Hertz> frequency) {
    const std::pair wanted(duty, frequency);
    if (ledger_.is_reached() && std::exchange(duty_, wanted) != wanted) {
        ledger_.wait("generator switches", Cause::instruments,
                     figure(spec_.required_dimming().output, "switching_seconds"));
    }
}

void DryPower::set_blocks(const signals::Octets& /*brightness*/) {
    require(spec_.local_dimming.value().output);
    note_change();
    ledger_.wait("picture settles", Cause::method, fixtures::picture_settling(spec_));
}

Volts DryPower::level(std::string_view name) {
    require(name);
    return as<Volts>(spec_.output(name).level);
}

fixtures::ChannelReading DryPower::read_channel(int /*channel*/) {
    const Output& driver = spec_.output(spec_.required_backlight().enable);
    require(driver.name);
    // Current, voltage and peak.
    ledger_.read("backlight driver measures", 3 * figure(driver.name, "reading_seconds"));
    const Measured<Volts> running{as<Volts>(driver.level) / 2};
    return {{as<Amperes>(driver.drive_current)}, running, running};
}

Measured<Volts> DryPower::voltage(std::string_view rail) {
    require(rail);
    ledger_.read("supply measures", figure(rail, "reading_seconds"));
    return {level(rail)};
}

Measured<Amperes> DryPower::current(std::string_view rail) {
    require(rail);
    ledger_.read("supply measures", figure(rail, "reading_seconds"));
    return {as<Amperes>(spec_.output(rail).current_limit) / 2};
}

Seconds DryPower::time_on(std::string_view name) const {
    if (!ledger_.is_reached()) {
        // No time passes here, and a procedure that waits for it must end all the same.
        return std::chrono::days(1);
    }
    const auto since = on_since_.find(name);
    return since == on_since_.end() ? Seconds(0) : ledger_.floor.total() - since->second.time;
}

void DryPower::wait_for_row(const Moments& moments, const std::string& output,
                            const std::string& row) {
    if (const auto since = moments.find(output); since != moments.end() && !row.empty()) {
        ledger_.wait_since(since->second, row, Cause::datasheet,
                           as<Seconds>(spec_.least_time(row)));
    }
}

void DryPower::read_rail(std::string_view rail) {
    ledger_.wait("supply measures", Cause::instruments, figure(rail, "reading_seconds"));
}

void DryPower::check_presence() {
    if (!ledger_.is_reached()) {
        return;
    }
    for (const auto& rail : std::exchange(unchecked_rails_, {})) {
        if (on_since_.contains(rail)) {
            read_rail(rail);
        }
    }
}

void DryPower::note_change() {
    if (ledger_.is_reached()) {
        ledger_.changed_at = ledger_.floor.now();
    }
}

} // namespace panelgate::sequences
