#include "sequences/procedures/rush_capture.hpp"

#include "fixtures/wiring/bench_file.hpp"
#include "signals/waveform/scan.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {

int rush_points(Seconds length) {
    constexpr Seconds interval{2e-6};
    return static_cast<int>(std::clamp(length / interval, 20e3, 250e3));
}

double mean_between(const signals::Waveform& wave, Seconds from, Seconds to) {
    const std::size_t first = std::min(wave.index_at(from), wave.samples.size() - 1);
    const std::size_t last = std::max(wave.index_at(to), first + 1);
    double sum = 0;
    signals::for_each_sample(wave.samples, first, last, [&](double sample) { sum += sample; });
    return sum / static_cast<double>(last - first);
}

double final_mean(const signals::Waveform& wave) {
    return mean_between(wave, wave.end() - (wave.end() - wave.start) / 20, wave.end());
}

double lowest_mean(const signals::Waveform& wave, Seconds from, Seconds span) {
    double lowest = final_mean(wave);
    for (Seconds at = from; at + span <= wave.end(); at += span / 2) {
        lowest = std::ranges::min(lowest, mean_between(wave, at, at + span), {},
                                  [](double mean) { return std::abs(mean); });
    }
    return lowest;
}

bool probe_agrees(Amperes on_scope, Amperes on_supply) {
    // A soft start, or a picture that comes on, changes the current between the two readings.
    constexpr double factor = 1.6;
    return on_scope > on_supply / factor && on_scope < on_supply * factor;
}

void require_probe_agrees(const specs::Output& rail, Amperes on_scope, Amperes on_supply) {
    if (!probe_agrees(on_scope, on_supply)) {
        throw fixtures::StimulusMissed(
            fmt::format("the probe on {} reads {} where the supply reads {}; "
                        "check the probe and its scale",
                        rail.current_signal, show(on_scope), show(on_supply)));
    }
}

signals::Surge surge_in(const specs::PanelSpec& spec, const specs::Rush& rush,
                        const signals::Capture& capture) {
    auto surge = measure_rush_current(spec, rush, capture);
    const specs::Output& rail = spec.output(rush.rail);
    const Amperes top(capture[rail.current_signal].samples.range().highest);
    if (surge.pickup_samples == 0 || surge.peak.value + surge.offset > top * 0.9) {
        return surge;
    }
    signals::Capture unclipped = capture;
    for (auto& wave : unclipped.channels) {
        wave.clipped = wave.clipped && wave.name != rail.current_signal;
    }
    return measure_rush_current(spec, rush, unclipped);
}

bool hangs_on_few_samples(const signals::Surge& surge) {
    return surge.doubt == signals::PeakDoubt::brief_spike ||
           surge.doubt == signals::PeakDoubt::too_coarse;
}

bool overwhelms_supply(const Session& session, const specs::Rush& rush,
                       const signals::Surge& surge) {
    return surge.peak.value > as<Amperes>(session.spec.output(rush.rail).current_limit) * 0.95 &&
           !hangs_on_few_samples(surge) &&
           session.record.would_fail(rush.group + ".rush_current",
                                     fixtures::to_reading(surge.peak));
}

void record_rush(Session& session, const specs::Rush& rush, const signals::Surge& surge,
                 const Recorder::Kept& kept) {
    const std::string& signal = session.spec.output(rush.rail).current_signal;
    const fixtures::BenchFile& file = session.bench.file();
    const double of_scope = file.instrument(file.probes.at(signal).instrument)
                                .profile.figure_or_zero("bandwidth_hertz");
    // Lone samples are left out, so half a period must hold two.
    const double of_samples = 1 / (4 * kept.capture[signal].interval.count());
    auto bandwidth = fixtures::to_reading(
        Measured<Hertz>{Hertz(of_scope > 0 ? std::min(of_scope, of_samples) : of_samples)});
    bandwidth.note = "of " + signal + ", unless its probe has less";
    session.record.add("rush.bandwidth", bandwidth, {signal});
    record_surge(rush, surge, kept.evidence, session.record);
}

} // namespace panelgate::sequences
