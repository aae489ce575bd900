#pragma once

#include "simulator/abuse_monitor.hpp"
#include "simulator/module.hpp"

#include <functional>

namespace panelgate::simulator {

using TimeSource = std::function<Seconds()>;

/// A signal's volts or amperes at any instant up to now.
using Source = std::function<double(Instant)>;

/// What all the emulators share: the time, the stimulus, and the module that it acts on.
class World {
public:
    /// Throws InputError if the spec lacks what the module takes.
    World(specs::PanelSpec spec, Faults faults, std::string_view serial, TimeSource time);
    World(const World&) = delete;
    World& operator=(const World&) = delete;

    [[nodiscard]] Seconds now() const { return time_(); }

    [[nodiscard]] const specs::PanelSpec& spec() const { return spec_; }

    [[nodiscard]] bool has(Fault fault) const { return faults_.contains(fault); }

    Stimulus& stimulus() { return stimulus_; }

    [[nodiscard]] const Module& module() const { return module_; }

    AbuseMonitor& monitor() { return monitor_; }

    // Where the module wants more than the supply's current limit, the voltage gives way.
    [[nodiscard]] double rail_volts(const std::string& rail, Seconds time) const;
    [[nodiscard]] double rail_amperes(const std::string& rail, Seconds time, bool averaged) const;

    /// What a probe on that signal sees; zero for a name that the spec does not have.
    [[nodiscard]] Source source(const std::string& signal) const;

private:
    [[nodiscard]] Source output_source(const specs::Output& output) const;

    specs::PanelSpec spec_;
    Faults faults_;
    TimeSource time_;
    Stimulus stimulus_;
    Module module_;
    AbuseMonitor monitor_;
};

} // namespace panelgate::simulator
