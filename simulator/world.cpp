#include "simulator/world.hpp"

#include "simulator/lvds_wave.hpp"

namespace panelgate::simulator {
namespace {

constexpr double valid_signal_volts = 3.3;

Stimulus idle_stimulus(const specs::PanelSpec& spec) {
    Stimulus stimulus;
    for (const auto& output : spec.outputs) {
        if (output.kind == specs::OutputKind::rail) {
            stimulus.rails[output.name] = {};
        } else if (output.kind == specs::OutputKind::line) {
            stimulus.line_volts[output.name] = {};
        }
    }
    return stimulus;
}

} // namespace

World::World(specs::PanelSpec spec, Faults faults, std::string_view serial, TimeSource time)
    : spec_(std::move(spec)), faults_(std::move(faults)), time_(std::move(time)),
      stimulus_(idle_stimulus(spec_)), module_(spec_, stimulus_, faults_, serial),
      monitor_(spec_, stimulus_) {}

double World::rail_volts(const std::string& rail, Seconds time) const {
    const Rail& supply = stimulus_.rails.at(rail);
    const double demand = module_.demand_amperes(rail, time, false);
    return supply.curve.volts(time) *
           (demand > supply.limit_amperes ? supply.limit_amperes / demand : 1);
}

double World::rail_amperes(const std::string& rail, Seconds time, bool averaged) const {
    // A supply can sink only a little, so it is the module's own load that drains its capacitor.
    const double limit = stimulus_.rails.at(rail).limit_amperes;
    return std::clamp(module_.demand_amperes(rail, time, averaged), -0.05 * limit, limit);
}

Source World::source(const std::string& signal) const {
    for (const auto& output : spec_.outputs) {
        if (output.signal == signal) {
            return output_source(output);
        }
        if (!signal.empty() && output.current_signal == signal && !has(Fault::dead_current_probe)) {
            return [this, &output](Instant at) {
                return rail_amperes(output.name, at.time(), false);
            };
        }
    }
    const specs::Video& video = spec_.required_video();
    if (signal == video.clock_signal) {
        return [this](Instant at) {
            return lvds_volts(stimulus_.video.at(at.time()), clock_lane, Seconds(0), at);
        };
    }
    if (const auto found = std::ranges::find(video.lanes, signal); found != video.lanes.end()) {
        return [this, lane = static_cast<int>(found - video.lanes.begin())](Instant at) {
            return lvds_volts(stimulus_.video.at(at.time()), lane,
                              module_.lane_delay(lane, at.time()), at);
        };
    }
    return [](Instant /*at*/) {
        return 0.0;
    };
}

Source World::output_source(const specs::Output& output) const {
    switch (output.kind) {
    case specs::OutputKind::rail:
        return [this, &output](Instant at) {
            return rail_volts(output.name, at.time());
        };
    case specs::OutputKind::line:
        return [this, &output](Instant at) {
            return module_.line_volts(output.name, at.time());
        };
    case specs::OutputKind::video:
        return [this](Instant at) {
            return stimulus_.video.at(at.time()).on ? valid_signal_volts : 0;
        };
    default:
        return [this](Instant at) {
            return stimulus_.pwm_volts(at.time());
        };
    }
}

} // namespace panelgate::simulator
