// The analog dimming input at both ends of its range: the light, the status pin and the current.

#include "sequences/procedures/procedures.hpp"
#include "sequences/procedures/proof.hpp"
#include "sequences/procedures/still_works.hpp"

namespace panelgate::sequences {
namespace {

constexpr const char* range_row = "works.analog_range";
constexpr const char* current_row = "backlight.current.max_analog";

/// The share of the range left free at the top, for the scope's gain error.
constexpr double top_guard = 0.035;

const specs::Output& analog_line(const specs::PanelSpec& spec) {
    return spec.output(spec.required_backlight().analog_output);
}

void feed_analog(Session& session, Volts level, const std::string& condition) {
    const specs::Output& line = analog_line(session.spec);
    session.bench.power().set_level(line.name, level);
    record_line_level(session, line, condition);
}

void check_analog_ends(Session& session) {
    const specs::PanelSpec& spec = session.spec;
    const std::string& row = analog_line(spec).level_row;
    spec.require_limits({range_row});
    const auto lowest = as<Volts>(spec.min_of(row));
    const auto highest = as<Volts>(spec.max_of(row));

    feed_analog(session, lowest, "analog minimum");
    judge_module(session, "analog minimum", [&](Pace pace) {
        const auto dimmest = read_light(session, "white", pace).luminance;
        auto observations = observe_status(session);
        observe(observations, spec, "works.light", dimmest);
        return observations;
    });

    const Volts top = highest - (highest - lowest) * top_guard;
    feed_analog(session, top, "analog maximum");
    judge_module(session, "analog maximum", [&](Pace pace) {
        auto& power = session.bench.power();
        const auto brightest = read_light(session, "white", pace).luminance;
        auto observations = observe_status(session);
        observe(observations, spec, current_row, power.current(spec.required_backlight().rail));
        // The dim end is read last, or lamps that are warming up would pass for dimming.
        power.set_level(analog_line(spec).name, lowest);
        const auto dimmest = read_light(session, "white", pace).luminance;
        power.set_level(analog_line(spec).name, top);
        observe(observations, spec, range_row, signals::share(brightest, dimmest));
        return observations;
    });
}

void run_analog_dimming(Session& session) {
    session.bench.power().bring_up();
    if (!check_still_works(session, "analog typical").is_dark) {
        session.measure({range_row, current_row, analog_line(session.spec).level_row},
                        [&] { check_analog_ends(session); });
    }
}

} // namespace

Sequence analog_dimming_sequence() {
    return {"analog-dimming", run_analog_dimming, [](const specs::PanelSpec& spec) {
                return spec.backlight && !spec.backlight->analog_output.empty();
            }};
}

} // namespace panelgate::sequences
