#pragma once

#include "fixtures/controls/bench_control.hpp"
#include "sequences/attendant.hpp"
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

/// What a sequence works with during one attempt, or during the dry run before it.
struct Session {
    fixtures::BenchControl& bench;
    const specs::PanelSpec& spec;
    Recorder& record;
    Attendant& attendant;
    /// Counts from 1.
    int attempt;

    /// Does the part of a procedure that gives `rows`. If the bench lacks something for it, they
    /// are noted as not tested, and the result is false.
    bool measure(const specs::Names& rows, const std::function<void()>& part);

    /// For whatever looks into a capture, as those of a dry run are empty.
    void analyse(const std::function<void()>& work) const {
        if (!record.is_dry_run()) {
            work();
        }
    }

    Recorder::Kept capture(const fixtures::CaptureRequest& request, std::string condition = "") {
        return record.keep(bench.probes().capture(request), std::move(condition));
    }

    /// The capture that was armed.
    Recorder::Kept collect(std::string condition = "") {
        return record.keep(bench.probes().collect(), std::move(condition));
    }

    [[nodiscard]] bool has_meter(std::string_view name) const;
};

/// A test procedure. It may find the module in any state, and may leave it powered.
struct Sequence {
    std::string name;
    /// A dry run of it, before anything is powered, tells what it needs and how long it must take.
    /// There it throws InputError if the spec lacks what it takes.
    std::function<void(Session&)> procedure;
    /// Whether the model has what it tests.
    std::function<bool(const specs::PanelSpec&)> applies = [](const specs::PanelSpec& /*spec*/) {
        return true;
    };
    /// Unless the plan sets another.
    Seconds deadline{60};

    /// The procedure, as far as the bench can do it.
    void run(Session& session) const;
};

/// The ids that the spec gives to that sequence.
specs::Names rows_of(const specs::PanelSpec& spec, std::string_view sequence);

/// Judges a saved capture whose channels are named after the module's signals. Throws InputError
/// if it lacks the signals that are needed.
using Analysis = void (*)(const specs::PanelSpec&, const Recorder::Kept&, Recorder&);

} // namespace panelgate::sequences
