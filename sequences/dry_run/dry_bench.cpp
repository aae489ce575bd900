#include "sequences/dry_run/dry_bench.hpp"

namespace panelgate::sequences {

using fixtures::Pictures;

DryBench::DryBench(const specs::PanelSpec& spec, const fixtures::BenchFile& file,
                   fixtures::Bench* bench)
    : ledger_(spec, file, bench) {
    Seconds longest = ledger_.figure(file.meters, fixtures::light_meter(), "opening_seconds");
    for (const auto& output : spec.outputs) {
        longest = std::max(longest, ledger_.figure(file.outputs, output.name, "opening_seconds"));
    }
    ledger_.wait("instruments open", Cause::instruments, longest);
    power_.check_idle();
}

instruments::LightMeter::Reading DryBench::light(std::string_view meter_name) {
    power_.require_whole_module();
    ledger_.require([&](fixtures::Bench& bench) { bench.meters().light(meter_name); });
    ledger_.read("light meter measures",
                 ledger_.figure(file().meters, meter_name, "reading_seconds"));
    return {{fixtures::Luminance(1)}};
}

fixtures::Measured<fixtures::Volts> DryBench::sense(std::string_view signal) {
    power_.require_whole_module();
    ledger_.require([&](fixtures::Bench& bench) { bench.meters().require_sense(signal); });
    ledger_.read("voltmeter measures", ledger_.figure(file().meters, signal, "reading_seconds"));
    return {};
}

void DryBench::wait(const std::string& what, Seconds least, Seconds /*margin*/) {
    const bool is_the_datasheets = what == "warm-up" || ledger_.spec.find_limit(what) != nullptr;
    ledger_.wait(what, is_the_datasheets ? Cause::datasheet : Cause::method, least);
}

void DryBench::require_resolution(const fixtures::Resolution& resolution) {
    if (auto* demands = ledger_.demands()) {
        demands->resolutions.push_back(resolution);
    }
}

void DryBench::show(const fixtures::Pattern& pattern) {
    send(pattern);
    ledger_.wait_since(ledger_.changed_at, "picture settles", Cause::method,
                       fixtures::picture_settling(ledger_.spec));
}

void DryBench::send(const fixtures::Pattern& pattern) {
    change_video([&](Pictures& pictures) { pictures.require_picture(pattern); }, pattern != shown_);
    if (ledger_.is_reached()) {
        shown_ = pattern;
    }
}

void DryBench::set_skew(std::size_t /*lane*/, Seconds /*delay*/) {
    change_video(&Pictures::require_skew);
}

void DryBench::set_timing(const specs::Timing& timing) {
    change_video([&](Pictures& pictures) { pictures.require_timing(timing); });
    ledger_.wait("picture settles", Cause::method, fixtures::picture_settling(ledger_.spec));
}

void DryBench::set_spread(fixtures::Percent /*depth*/, fixtures::Hertz /*rate*/) {
    change_video(&Pictures::require_spread);
}

void DryBench::change_video(const std::function<void(Pictures&)>& check, bool changes) {
    power_.require(ledger_.spec.required_video().output);
    ledger_.require([&](fixtures::Bench& bench) { check(bench.pictures()); });
    if (changes && ledger_.is_reached()) {
        ledger_.wait("generator switches", Cause::instruments,
                     ledger_.figure(file().outputs, ledger_.spec.required_video().output,
                                    "picture_seconds"));
        ledger_.changed_at = ledger_.floor.now();
    }
}

} // namespace panelgate::sequences
