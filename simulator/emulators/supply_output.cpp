#include "simulator/emulators/supply_output.hpp"

namespace panelgate::simulator {
namespace {

constexpr double switch_off_volts_per_second = 1.5e3;

/// A rush is over sooner than this, and so does not trip.
constexpr Seconds trip_delay{20e-3};

} // namespace

SupplyOutput::SupplyOutput(World& world, std::shared_ptr<Terminal> terminal)
    : world_(world), terminal_(std::move(terminal)) {
    terminal_->limit_current(limit_amperes);
}

void SupplyOutput::follow() {
    const Seconds now = world_.now();
    if (on && (tripped || (voltage_trip_on && set_volts > trip_volts))) {
        trip(now);
    }
    terminal_->limit_current(std::min(limit_amperes, watts / std::max(set_volts, 1.0)));
    const bool live = on && !tripped;
    const double target_volts = live ? set_volts : 0;
    if (live && !is_live_) {
        ready_at_ = now + turn_on_time + Seconds(rise_delay_seconds);
    }
    if (live && (!is_live_ || target_volts != target_volts_)) {
        terminal_->drive({std::max(now, ready_at_), true, target_volts, volts_per_second});
    } else if (!live && is_live_) {
        terminal_->drive({now + turn_off_time + Seconds(fall_delay_seconds), false, 0,
                          switch_off_volts_per_second});
    }
    is_live_ = live;
    target_volts_ = target_volts;
}

void SupplyOutput::check_trips() {
    const auto is_over = [&](Seconds ago) {
        return terminal_->amperes(world_.now() - ago, false) >=
               (trip_amperes > 0 ? trip_amperes : limit_amperes);
    };
    if (is_live_ && current_trip_on && is_over(Seconds(0)) && is_over(trip_delay / 2) &&
        is_over(trip_delay)) {
        trip(world_.now());
    }
}

void SupplyOutput::trip(Seconds when) {
    tripped = true;
    on = on && !trip_switches_off;
    if (is_live_) {
        terminal_->drive({when, false, 0, switch_off_volts_per_second});
    }
    is_live_ = false;
    target_volts_ = 0;
}

void SupplyOutput::pulse(double volts, Seconds until) {
    if (is_live_) {
        const Seconds now = world_.now();
        terminal_->drive({now, true, volts, volts_per_second});
        world_.monitor().inspect(now);
        terminal_->drive({until, true, set_volts, volts_per_second});
    }
}

double SupplyOutput::measure_volts() {
    return terminal_->volts(world_.now()) + 2e-3 * normal_(random_);
}

double SupplyOutput::measure_amperes() {
    return terminal_->amperes(world_.now(), averages) + 0.5e-3 * normal_(random_);
}

ScpiSupplyEmulator::ScpiSupplyEmulator(World& world, std::string identity, Seconds measuring_time)
    : ScpiEmulator(world, std::move(identity)) {
    on_query("MEASure:VOLTage", [this, measuring_time](const Call&) {
        spend(measuring_time);
        return real(addressed().measure_volts());
    });
    on_query("MEASure:CURRent", [this, measuring_time](const Call&) {
        spend(measuring_time);
        return real(addressed().measure_amperes());
    });
}

Response ScpiSupplyEmulator::handle(std::string_view line) {
    for (auto& [channel, output] : outputs_) {
        output.check_trips();
    }
    // The faults strike at the worst moment: once the module has power.
    const bool stricken =
        takes_faults_ &&
        world().stimulus().rails.at(world().spec().outputs.front().name).target_volts > 0;
    if (stricken && world().has(Fault::supply_disconnect) && !has_hung_up_) {
        has_hung_up_ = true;
        return {.hang_up = true};
    }
    has_hung_up_ = has_hung_up_ && stricken;
    silent_ = silent_ || (stricken && world().has(Fault::supply_silent));
    Response response = ScpiEmulator::handle(line);
    return silent_ ? Response() : response;
}

SupplyOutput& ScpiSupplyEmulator::add_output(int channel, const Terminals& terminals) {
    const auto terminal =
        terminals.contains(channel) ? terminals.at(channel) : std::make_shared<Terminal>();
    takes_faults_ = takes_faults_ || terminal->rail() == world().spec().outputs.front().name;
    return outputs_.try_emplace(channel, world(), terminal).first->second;
}

void ScpiSupplyEmulator::address(int channel) {
    if (channel != 0 && !outputs_.contains(channel)) {
        throw ScpiError::out_of_range();
    }
    addressed_ = channel;
}

SupplyOutput& ScpiSupplyEmulator::addressed() {
    if (addressed_ == 0) {
        throw ScpiError(-109, "Missing parameter");
    }
    return outputs_.at(addressed_);
}

void ScpiSupplyEmulator::output_number(const std::string& header, double SupplyOutput::*value,
                                       double lowest, double SupplyOutput::*highest) {
    const bool has_suffix = header.find('#') != std::string::npos;
    const auto output_of = [this, has_suffix](const Call& call) -> SupplyOutput& {
        address(has_suffix ? call.suffix : addressed_);
        return addressed();
    };
    on(header, [=](const Call& call) {
        SupplyOutput& output = output_of(call);
        output.*value = call.number(lowest, output.*highest);
        output.follow();
    });
    on_query(header, [=](const Call& call) {
        const bool asks_most = !call.arguments.empty() && call.choice({"MAXimum"}) == "MAX";
        return real(output_of(call).*(asks_most ? highest : value));
    });
}

void ScpiSupplyEmulator::output_state(const std::string& header, bool SupplyOutput::*value,
                                      bool in_words) {
    on(header, [this, value](const Call& call) {
        addressed().*value = call.state();
        addressed().follow();
    });
    on_query(header, [this, value, in_words](const Call&) {
        const bool is_on = addressed().*value;
        const std::string word = is_on ? "ON" : "OFF";
        return in_words ? word : state(is_on);
    });
}

} // namespace panelgate::simulator
