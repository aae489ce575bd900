#include "signals/formats/overrides.hpp"

#include "signals/formats/csv/heading.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {

void override_units(const std::vector<std::string>& entries, Capture& capture,
                    std::vector<Provenance>& files) {
    for (const std::string& entry : entries) {
        const auto equals = entry.rfind('=');
        const std::string channel =
            equals == std::string::npos ? "" : text::lower_case(entry.substr(0, equals));
        const auto unit = parse_unit(entry.substr(equals + 1));
        if (!unit || (unit->unit != "V" && unit->unit != "A")) {
            throw CaptureError(
                fmt::format("--unit {}: expected volts or amperes, as in mV or CH2=A", entry));
        }
        bool used = false;
        auto wave = capture.channels.begin();
        for (Provenance& file : files) {
            for (auto& numbers : file.numbers) {
                if (channel.empty() ? !wave->is_logic() : text::lower_case(wave->name) == channel) {
                    wave->scale(unit->factor / numbers.factor);
                    wave->unit = unit->unit;
                    numbers = {wave->name, written_unit(*unit), unit->factor};
                    used = true;
                }
                ++wave;
            }
        }
        if (!used) {
            throw CaptureError(fmt::format("--unit {}: there is no such analog channel", entry));
        }
    }
}

void override_interval(Seconds interval, Capture& capture, std::vector<Provenance>& files) {
    const bool was_needed = std::ranges::any_of(files, &Provenance::lacks_times);
    auto wave = capture.channels.begin();
    for (Provenance& file : files) {
        const auto own = std::span(wave, file.numbers.size());
        wave += std::ssize(own);
        if (file.lacks_times) {
            file.time_base = "--rate";
        } else if (!was_needed && own.front().samples.changes() == nullptr) {
            // Not for a list of changes, which has times and no rate.
            file.time_base = fmt::format("--rate, in place of the file's {:g} Hz",
                                         1 / own.front().interval.count());
            for (Waveform& each : own) {
                each.start *= interval / each.interval;
                each.interval = interval;
                each.accuracy.timebase = 0;
            }
        }
    }
}

} // namespace panelgate::signals
