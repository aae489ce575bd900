#pragma once

#include "fixtures/bench/bench.hpp"
#include "sequences/attendant.hpp"
#include "sequences/floor.hpp"
#include "sequences/recorder.hpp"
#include "specs/panel_spec.hpp"

#include <functional>

namespace panelgate::sequences {

using fixtures::Amperes;
using fixtures::as;
using fixtures::Hertz;
using fixtures::Luminance;
using fixtures::Measured;
using fixtures::Percent;
using fixtures::Seconds;
using fixtures::show;
using fixtures::Volts;
using fixtures::Watts;
using signals::Number;

/// What a sequence works with during one attempt.
struct Session {
    fixtures::Bench& bench;
    const specs::PanelSpec& spec;
    Recorder& record;
    Attendant& attendant;
    /// Counts from 1.
    int attempt;
};

/// A test procedure. It may find the module in any state, and may leave it powered.
struct Sequence {
    std::string name;
    /// Called before anything is powered. Throws InputError if the spec lacks what it takes.
    std::function<fixtures::Needs(const specs::PanelSpec&)> needs;
    std::function<void(Session&)> run;
    /// Adds the waits that it cannot do without on a good module.
    std::function<void(Floor&)> floor = [](Floor& /*chain*/) {
    };
    /// Whether the model has what it tests.
    std::function<bool(const specs::PanelSpec&)> applies = [](const specs::PanelSpec& /*spec*/) {
        return true;
    };
    /// Unless the plan sets another.
    Seconds deadline{60};
};

/// Judges a saved capture whose channels are named after the module's signals. Throws InputError
/// if it lacks the signals that are needed.
using Analysis = void (*)(const specs::PanelSpec&, const Recorder::Kept&, Recorder&);

} // namespace panelgate::sequences
