#include "signals/waveform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::signals {

bool Waveform::is_logic() const {
    return unit.empty() &&
           std::ranges::all_of(samples, [](float sample) { return sample == 0 || sample == 1; });
}

void Waveform::scale(double factor) {
    for (float& sample : samples) {
        sample = static_cast<float>(sample * factor);
        if (!std::isfinite(sample)) {
            throw CaptureError(
                fmt::format("channel '{}' overflows when scaled by {}", name, factor));
        }
    }
    accuracy.offset *= std::abs(factor);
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
