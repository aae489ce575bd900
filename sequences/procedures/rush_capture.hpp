#pragma once

#include "sequences/analysis/rush_current.hpp"

// What the rush of a rail and the rush of a backlight have in common.

namespace panelgate::sequences {

/// Captures of one rush that an attempt may take, each corrected by the one before.
inline constexpr int most_rush_captures = 4;

inline constexpr double share_before_trigger = 0.2;

template <typename Unit>
Unit middle_of(const specs::PanelSpec& spec, const std::string& row) {
    return (as<Unit>(spec.min_of(row)) + as<Unit>(spec.max_of(row))) / 2;
}

/// As many as show a rush of 10 µs, up to what a scope sends in a few hundredths of a second.
int rush_points(Seconds length);

/// Of the samples between two times, which must hold at least one.
double mean_between(const signals::Waveform& wave, Seconds from, Seconds to);

/// Of the last twentieth of the trace.
double final_mean(const signals::Waveform& wave);

/// The lowest mean over any `span` after `from`, by size: a sag without the noise and the ripple.
double lowest_mean(const signals::Waveform& wave, Seconds from, Seconds span);

/// The probe shows about what the supply reads, so the surge has come and gone within the capture.
bool probe_agrees(Amperes on_scope, Amperes on_supply);

/// Throws StimulusMissed unless `probe_agrees`: a probe that is off, unclamped or on another range
/// would give a false verdict.
void require_probe_agrees(const specs::Output& rail, Amperes on_scope, Amperes on_supply);

/// As `measure_rush_current`, but pickup that went off the screen casts no doubt on a peak that
/// stayed well on it.
signals::Surge surge_in(const specs::PanelSpec& spec, const specs::Rush& rush,
                        const signals::Capture& capture);

/// A few samples decide the peak, and may be pickup, so it is worth another capture.
bool hangs_on_few_samples(const signals::Surge& surge);

/// The rush is beyond its limit and holds the supply in its own. The rail then sags by the module's
/// doing, and no other capture could pass.
bool overwhelms_supply(const Session& session, const specs::Rush& rush,
                       const signals::Surge& surge);

/// With the bandwidth that it was seen in.
void record_rush(Session& session, const specs::Rush& rush, const signals::Surge& surge,
                 const Recorder::Kept& kept);

/// Of a rail that goes on at the datasheet's ramp, with any second surge of its converters.
void measure_rail_rush(Session& session, const specs::Rush& rush);

/// Of a load that an output starts, such as lamps, on a rail that is already up.
void measure_strike_rush(Session& session, const specs::Rush& rush);

} // namespace panelgate::sequences
