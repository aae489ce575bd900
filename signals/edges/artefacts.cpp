#include "signals/edges/artefacts.hpp"

#include "signals/waveform/search.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

constexpr Seconds longest_pickup{100e-6};

/// The samples to either side that show how rough the trace is anyway.
constexpr std::size_t surroundings = 32;

/// Whether four in five of the steps around the sample are small beside its leap.
bool stands_alone(std::span<const float> samples, std::size_t at, float leap) {
    const std::size_t first = at - std::min(at, surroundings);
    const std::size_t last = std::min(at + surroundings, samples.size() - 1);
    std::size_t rough = 0;
    for (std::size_t i = first; i < last; ++i) {
        rough += 4 * std::abs(samples[i + 1] - samples[i]) > leap ? 1 : 0;
    }
    return 5 * rough <= last - first;
}

} // namespace

std::vector<Patch> find_pickup(const Waveform& wave, const Noise& noise) {
    const Samples& samples = wave.samples;
    if (wave.interval > longest_pickup || samples.changes() != nullptr) {
        return {};
    }
    const Range range = samples.range();
    const auto least_leap = static_cast<float>(
        std::max({7 * noise.deviation(), 2.5 * noise.step, (range.highest - range.lowest) / 200}));
    const std::size_t most = 32 + samples.size() / 100'000;
    std::vector<Patch> pickup;
    SampleBuffer buffer;
    for (std::size_t block = 0; block < samples.size(); block += block_size) {
        const std::size_t first = block - std::min(block, surroundings);
        const std::size_t last = std::min(block + block_size + surroundings, samples.size());
        const auto some = samples.read(first, last, buffer);
        const std::size_t end = std::min(block + block_size - first, some.size() - 1);
        for (std::size_t i = std::max<std::size_t>(block - first, 1); i < end; ++i) {
            const float leap = std::max(some[i] - std::max(some[i - 1], some[i + 1]),
                                        std::min(some[i - 1], some[i + 1]) - some[i]);
            // On a spike of the circuit's own, the neighbours are part of the way up.
            if (leap > least_leap && leap > 2 * std::abs(some[i + 1] - some[i - 1]) &&
                stands_alone(some, i, leap)) [[unlikely]] {
                pickup.push_back({first + i, (some[i - 1] + some[i + 1]) / 2});
            }
        }
        if (pickup.size() > most) {
            return {};
        }
    }
    return pickup;
}

std::size_t count_stale_samples(const Waveform& wave, Volts least_jump, std::size_t most) {
    // In a short record, a few samples are a real share of what it shows.
    most = std::min(most, wave.samples.size() / 50);
    if (most == 0 || wave.samples.changes() != nullptr) {
        return 0;
    }
    const auto opening = samples_around(wave.samples, 0, 2 * most + 1);
    const auto jump_to = [&](std::size_t i) {
        return std::abs(opening[i] - opening[i - 1]);
    };
    std::size_t count = most;
    while (count > 0 && jump_to(count) <= least_jump.count()) {
        --count;
    }
    // A real edge goes on, or has a tail.
    const auto [lowest, highest] = std::ranges::minmax(std::span(opening).subspan(count));
    return count > 0 && highest - lowest < jump_to(count) / 8 ? count : 0;
}

Waveform without_stale_samples(Waveform wave, std::size_t count) {
    const float first_sound = samples_around(wave.samples, count, 0).front();
    std::vector<Patch> patches;
    for (std::size_t i = 0; i < count; ++i) {
        patches.push_back({i, first_sound});
    }
    wave.samples = patched(wave.samples, std::move(patches));
    return wave;
}

} // namespace panelgate::signals
