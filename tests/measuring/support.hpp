#pragma once

#include "fixtures/commissioning/bench_check.hpp"
#include "sequences/plans/rehearsal.hpp"
#include "tests/support/test_bench.hpp"

namespace panelgate::tests {

inline constexpr const char* good_serial = "4709A12345678";

/// What `bench check` finds for those sequences, in one text.
inline std::string problems_with(TestBench& rig, const specs::Names& names) {
    const auto plan = shipped().plan(names).fitted_to(rig.spec);
    const auto dry_run = [&](fixtures::Bench& bench) {
        return rehearse(plan, rig.spec, bench).objections;
    };
    const auto file = shipped().bench({"bench.toml", rig.bench_text});
    return specs::join(
        fixtures::check_bench(rig.spec, file, dry_run, {rig, rig.clock, rig.cancellation, ""})
            .problems);
}

/// Puts other keys in a signal's line of [probes].
inline void rewire(TestBench& rig, const std::string& signal, const std::string& keys) {
    const auto line = rig.bench_text.find("\n" + signal + " = {", rig.bench_text.find("[probes]"));
    rig.bench_text.replace(line, rig.bench_text.find('\n', line + 1) - line,
                           "\n" + signal + " = { " + keys + " }");
}

inline fixtures::Connection probe_of(const TestBench& rig, const std::string& signal) {
    return shipped().bench({"bench.toml", rig.bench_text}).probes.at(signal);
}

/// Opens the bench for those captures, and powers the whole module.
inline fixtures::Probes& lit_probes(TestBench& rig, const std::vector<specs::Names>& captures) {
    for (const auto& signals : captures) {
        rig.bench().probes().require({.analog = signals});
    }
    rig.bench().open();
    rig.bench().power().bring_up();
    return rig.bench().probes();
}

inline signals::Capture glance(fixtures::Probes& probes, const specs::Names& signals) {
    return probes.capture({.signals = {.analog = signals}, .after = Seconds(1e-6), .points = 1000});
}

/// Halfway between a trace's lowest and highest.
inline double middle_of(const signals::Waveform& wave) {
    return (wave.samples.range().lowest + wave.samples.range().highest) / 2;
}

} // namespace panelgate::tests
