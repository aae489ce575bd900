#include "station/channel_map.hpp"

#include "signals/csv_heading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace panelgate::station {
namespace {

using specs::InputError;

bool same_but_for_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(
        a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

/// Null unless exactly one channel fits.
const signals::Waveform* find_channel(const signals::Capture& file, const std::string& name) {
    if (const auto* exact = file.find(name)) {
        return exact;
    }
    // People also give a heading whole, with its unit.
    const std::string bare = signals::parse_heading(name).name;
    const auto fits = [&](const signals::Waveform& channel) {
        return same_but_for_case(channel.name, bare);
    };
    return std::ranges::count_if(file.channels, fits) == 1
               ? &*std::ranges::find_if(file.channels, fits)
               : nullptr;
}

specs::Names channel_names(const signals::Capture& file) {
    specs::Names names;
    std::ranges::transform(file.channels, std::back_inserter(names), &signals::Waveform::name);
    return names;
}

double parse_factor(const std::string& entry, std::string_view text) {
    try {
        if (const double factor = specs::parse_quantity(text).in(specs::units::none); factor != 0) {
            return factor;
        }
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("--map {}: the factor must be a plain number: {}", entry, error.what()));
    }
    throw InputError(fmt::format("--map {}: the factor cannot be zero", entry));
}

signals::Waveform map_entry(const specs::PanelSpec& spec, const signals::Capture& file,
                            const std::string& entry) {
    const auto equals = entry.find('=');
    if (equals == std::string::npos) {
        throw InputError(fmt::format("--map {}: expected SIGNAL=CHANNEL", entry));
    }
    const std::string signal = entry.substr(0, equals);
    if (!specs::contains(spec.signals(), signal)) {
        throw InputError(specs::unknown_name("signal", signal, spec.signals()));
    }
    const auto times = entry.find('*', equals);
    const std::string channel = entry.substr(0, times).substr(equals + 1);
    const auto* found = find_channel(file, channel);
    if (found == nullptr) {
        throw InputError(specs::unknown_name("channel", channel, channel_names(file)));
    }

    signals::Waveform wave = *found;
    wave.name = signal;
    const std::string unit = symbol(spec.unit_of_signal(signal));
    if (times != std::string::npos) {
        wave.scale(parse_factor(entry, entry.substr(times + 1)));
        wave.unit = unit;
    } else if (!wave.unit.empty() && wave.unit != unit) {
        throw InputError(fmt::format(
            "{0} is in {1}, but channel '{2}' is in {3}; give the {1} for each {3}, as in "
            "--map '{0}={2}*10'",
            signal, unit, channel, wave.unit));
    }
    return wave;
}

} // namespace

signals::Capture map_channels(const specs::PanelSpec& spec, const signals::Capture& file,
                              const specs::Names& map) {
    specs::Names entries = map;
    if (map.empty()) {
        for (const auto& signal : spec.signals()) {
            if (find_channel(file, signal) != nullptr) {
                entries.push_back(fmt::format("{0}={0}", signal));
            }
        }
    }
    if (entries.empty()) {
        throw InputError(fmt::format(
            "say which channel is which with --map SIGNAL=CHANNEL; the signals are {}, and "
            "the channels are {}",
            specs::join(spec.signals()), specs::join(channel_names(file))));
    }
    signals::Capture mapped;
    for (const auto& entry : entries) {
        auto wave = map_entry(spec, file, entry);
        if (mapped.find(wave.name) != nullptr) {
            throw InputError(fmt::format("the signal '{}' is mapped twice", wave.name));
        }
        mapped.channels.push_back(std::move(wave));
    }
    return mapped;
}

} // namespace panelgate::station
