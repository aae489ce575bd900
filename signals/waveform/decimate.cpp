#include "signals/waveform/decimate.hpp"

#include <algorithm>

namespace panelgate::signals {

Waveform decimate(const Waveform& wave, std::size_t first, std::size_t last,
                  std::size_t most_samples) {
    Waveform part = wave;
    part.start = wave.time_at(static_cast<double>(first));
    if (last - first <= most_samples) {
        SampleBuffer buffer;
        const auto values = wave.samples.read(first, last, buffer);
        part.samples = std::vector<float>(values.begin(), values.end());
        return part;
    }
    const std::size_t pairs = most_samples / 2;
    const std::size_t stretch = (last - first + pairs - 1) / pairs;
    std::vector<float> peaks;
    for (std::size_t at = first; at < last; at += stretch) {
        auto [one, other] = wave.samples.range(at, std::min(at + stretch, last));
        // Going on from the nearer extreme keeps an edge from turning into a zigzag.
        if (!peaks.empty() && peaks.back() > (one + other) / 2) {
            std::swap(one, other);
        }
        peaks.push_back(static_cast<float>(one));
        peaks.push_back(static_cast<float>(other));
    }
    part.interval = wave.interval * (static_cast<double>(stretch) / 2);
    part.start += (part.interval - wave.interval) / 2;
    part.samples = std::move(peaks);
    return part;
}

} // namespace panelgate::signals
