#pragma once

#include "simulator/stimulus.hpp"
#include "specs/panel_spec.hpp"

#include <functional>

namespace panelgate::simulator {

/// Watches the stimulus for what would harm a real module. It knows nothing of the safety gate.
class AbuseMonitor {
public:
    AbuseMonitor(const specs::PanelSpec& spec, const Stimulus& stimulus)
        : spec_(spec), stimulus_(stimulus) {}

    /// `find` is asked at each inspection for an abuse of the bench's own; an empty one is none.
    void watch(std::function<std::string()> find) { find_other_abuse_ = std::move(find); }

    /// Call after every command.
    void inspect(Seconds now);

    [[nodiscard]] const specs::Names& abuses() const { return abuses_; }

    /// The outputs that are switched on or still hold a voltage.
    [[nodiscard]] specs::Names energized(Seconds now) const;

private:
    [[nodiscard]] bool is_driven(const specs::Output& output) const;
    [[nodiscard]] std::vector<double> commanded_volts(const specs::Output& output) const;
    void check_rating(const specs::Output& output);
    void check_order(const specs::Output& output, Seconds now);
    void check_restart(const specs::Output& rail, Seconds now);
    void report(const std::string& abuse);

    const specs::PanelSpec& spec_;
    const Stimulus& stimulus_;
    std::map<std::string, bool> was_driven_;
    std::function<std::string()> find_other_abuse_;
    specs::Names abuses_;
};

} // namespace panelgate::simulator
