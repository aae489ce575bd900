#include "signals/waveform/waveform.hpp"

#include "signals/waveform/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::signals {

bool Waveform::is_logic() const {
    return unit.empty() && samples.only_zeros_and_ones();
}

void Waveform::scale(double factor) {
    if (samples.changes() != nullptr) {
        throw CaptureError(
            fmt::format("channel '{}' is a list of logic changes, and cannot be scaled", name));
    }
    samples = samples.scaled(factor);
    if (!samples.empty() && !std::isfinite(samples.range().highest - samples.range().lowest)) {
        throw CaptureError(fmt::format("channel '{}' overflows when scaled by {}", name, factor));
    }
    accuracy.offset *= std::abs(factor);
}

std::size_t Waveform::index_at(Seconds time) const {
    return static_cast<std::size_t>(
        std::clamp(std::ceil((time - start) / interval), 0.0, static_cast<double>(samples.size())));
}

bool Waveform::shares_time_base(const Waveform& other) const {
    // Times that were printed in different files differ in their last digits.
    const Seconds tolerance = interval / 20;
    return samples.size() == other.samples.size() &&
           std::chrono::abs(start - other.start) <= tolerance &&
           std::chrono::abs(end() - other.end()) <= tolerance;
}

Waveform difference(const Waveform& plus, const Waveform& minus) {
    const auto refuse = [&](std::string_view why) {
        throw CaptureError(
            fmt::format("'{}' cannot be taken from '{}': {}", minus.name, plus.name, why));
    };
    if (plus.samples.changes() != nullptr || minus.samples.changes() != nullptr) {
        refuse("a list of logic changes holds no voltages");
    }
    if (!plus.shares_time_base(minus)) {
        refuse(
            fmt::format("they have {} and {} samples, from {:g} and {:g} s, every {:g} and {:g} s",
                        minus.samples.size(), plus.samples.size(), minus.start.count(),
                        plus.start.count(), minus.interval.count(), plus.interval.count()));
    }
    if (plus.unit != minus.unit && !plus.unit.empty() && !minus.unit.empty()) {
        refuse(fmt::format("they are in {} and {}", minus.unit, plus.unit));
    }
    Waveform result = plus;
    result.name = plus.name + "-" + minus.name;
    result.samples = Samples(difference_source(plus.samples, minus.samples));
    result.clipped = plus.clipped || minus.clipped;
    result.accuracy.offset = std::hypot(plus.accuracy.offset, minus.accuracy.offset);
    return result;
}

const Waveform* Capture::find(std::string_view name) const {
    const auto found = std::ranges::find(channels, name, &Waveform::name);
    return found == channels.end() ? nullptr : &*found;
}

const Waveform& Capture::operator[](std::string_view name) const {
    if (const auto* channel = find(name)) {
        return *channel;
    }
    throw CaptureError(fmt::format("the capture has no channel '{}'", name));
}

} // namespace panelgate::signals
