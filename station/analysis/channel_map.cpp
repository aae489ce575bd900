#include "station/analysis/channel_map.hpp"

#include "signals/formats/csv/heading.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::station {
namespace {

using specs::InputError;

/// Null unless exactly one channel fits.
const signals::Waveform* find_channel(const signals::Capture& file, const std::string& name) {
    if (const auto* exact = file.find(name)) {
        return exact;
    }
    if (const auto number =
            name.starts_with('#') ? text::parse_count(name.substr(1)) : std::nullopt) {
        return *number < file.channels.size() ? &file.channels[*number] : nullptr;
    }
    // People also give a heading whole, with its unit.
    const auto plain = [](const std::string& written) {
        std::string letters = text::lower_case(written);
        std::erase(letters, ' ');
        return letters;
    };
    const std::string bare = plain(signals::parse_heading(name).name);
    const auto fits = [&](const signals::Waveform& channel) {
        return plain(channel.name) == bare;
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

/// Names may hold a minus sign themselves, so every place is tried.
std::optional<signals::Waveform> find_channel_or_difference(const signals::Capture& file,
                                                            const std::string& text) {
    const auto find = [&](const std::string& name) {
        return find_channel(file, std::string(text::trimmed(name)));
    };
    if (const auto* whole = find(text)) {
        return *whole;
    }
    for (auto minus = text.find('-'); minus != std::string::npos;
         minus = text.find('-', minus + 1)) {
        const auto* left = find(text.substr(0, minus));
        const auto* right = find(text.substr(minus + 1));
        if (left != nullptr && right != nullptr) {
            return signals::difference(*left, *right);
        }
    }
    return std::nullopt;
}

double parse_factor(const std::string& channel, std::string_view text) {
    const auto factor = text::parse_number(text::trimmed(text));
    if (factor == 0) {
        throw InputError(fmt::format("{}: the factor cannot be zero", channel));
    }
    if (!factor || !(std::abs(*factor) > 1e-15 && std::abs(*factor) < 1e15)) {
        throw InputError(
            fmt::format("{}: the factor must be a plain number, such as 10 or 0.05", channel));
    }
    return *factor;
}

/// A comma starts a new entry only if a signal's name and '=' follow, as a channel may hold one.
specs::Names split_entries(const specs::Names& map) {
    specs::Names entries;
    for (const std::string& word : map) {
        std::size_t begin = 0;
        for (auto comma = word.find(','); comma != std::string::npos;
             comma = word.find(',', comma + 1)) {
            const auto mark = word.find_first_of(",=", comma + 1);
            if (comma + 1 == word.size() || (mark != std::string::npos && word[mark] == '=')) {
                entries.push_back(word.substr(begin, comma - begin));
                begin = comma + 1;
            }
        }
        if (begin == 0 || begin < word.size()) {
            entries.push_back(word.substr(begin));
        }
    }
    return entries;
}

signals::Waveform map_entry(const specs::PanelSpec& spec, const signals::Capture& file,
                            const std::string& entry) {
    const auto equals = entry.find('=');
    if (equals == std::string::npos) {
        throw InputError(fmt::format("--map {}: expected SIGNAL=CHANNEL", entry));
    }
    const std::string signal(text::trimmed(entry.substr(0, equals)));
    if (!specs::contains(spec.signals(), signal)) {
        throw InputError(specs::unknown_name("signal", signal, spec.signals()));
    }
    const std::string channel = entry.substr(equals + 1);
    signals::Waveform wave = pick_channel(file, channel);
    wave.name = signal;
    const std::string unit = symbol(spec.unit_of_signal(signal));
    if (!find_channel_or_difference(file, channel)) {
        // The factor turned it into the signal's unit.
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

signals::Waveform pick_channel(const signals::Capture& file, const std::string& channel) {
    if (auto wave = find_channel_or_difference(file, channel)) {
        return *wave;
    }
    const auto sign = channel.find_last_of("*/");
    std::string name = channel.substr(0, sign);
    if (name.starts_with('(') && name.ends_with(')')) {
        name = name.substr(1, name.size() - 2);
    }
    auto wave = find_channel_or_difference(file, name);
    if (!wave) {
        throw InputError(specs::unknown_name("channel", name, channel_names(file)));
    }
    if (sign != std::string::npos) {
        const double number = parse_factor(channel, channel.substr(sign + 1));
        wave->scale(channel[sign] == '*' ? number : 1 / number);
        wave->unit.clear();
    }
    return *wave;
}

signals::Capture map_channels(const specs::PanelSpec& spec, const signals::Capture& file,
                              const specs::Names& map) {
    specs::Names entries = split_entries(map);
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
