#include "signals/measures/peak.hpp"

#include "signals/waveform/scan.hpp"
#include "signals/waveform/search.hpp"

#include <set>

namespace panelgate::signals {
namespace {

/// A digitiser holds many levels from one sample to the next. A formula holds only its plateaus.
bool is_digitised(const Samples& samples) {
    constexpr std::size_t telling_levels = 6;
    const auto some = excerpt(samples, 0, samples.size());
    std::set<float> held;
    for (std::size_t i = 1; i < some.size() && held.size() < telling_levels; ++i) {
        if (some[i] == some[i - 1]) {
            held.insert(some[i]);
        }
    }
    return held.size() == telling_levels;
}

} // namespace

Peak highest_in(const Samples& samples, std::size_t first, std::size_t last) {
    const double value = samples.range(first, last).highest;
    return {first_reaching(samples, first, last, value), value};
}

bool has_flat_top(const Samples& samples, const Peak& peak, const Noise& noise) {
    constexpr std::size_t telling_run = 8;
    constexpr std::size_t telling_count = 4;
    if (noise.random <= 1e-4 * std::abs(peak.value) && !is_digitised(samples)) {
        return false;
    }
    const double near = peak.value - 3.5 * noise.step;
    std::size_t at_top = 0;
    std::size_t just_below = 0;
    std::size_t run = 0;
    std::size_t longest_run = 0;
    for_each_sample(samples, first_reaching(samples, 0, samples.size(), near),
                    end_of_reaching(samples, 0, samples.size(), near), [&](float sample) {
                        const bool top = sample >= peak.value;
                        run = top ? run + 1 : 0;
                        longest_run = std::max(longest_run, run);
                        at_top += top ? 1 : 0;
                        just_below += !top && sample >= near ? 1 : 0;
                    });
    // A rounded top spends at least as long in the three steps below its highest as in that one.
    return (at_top >= telling_count && at_top > 2 * just_below) ||
           (longest_run >= telling_run && noise.random > noise.step);
}

double peak_between_samples(const Samples& samples, const Peak& peak, const Noise& noise) {
    const auto near = samples_around(samples, peak.index, 1);
    if (near.size() < 3) {
        return 0;
    }
    // A parabola's top is an eighth of its second difference above samples to either side of it.
    const double bend = 2.0 * near[1] - near[0] - near[2];
    const double unseen = std::max(0.0, bend - 8 * noise.deviation()) / 8;
    // Of the many crests of a ripple, some sample has met the top.
    constexpr std::size_t reach = 256;
    const auto crests =
        std::ranges::count_if(samples_around(samples, peak.index, reach),
                              [&](float each) { return each > peak.value - unseen; });
    return unseen / std::pow(std::max<double>(static_cast<double>(crests), 1), 2);
}

} // namespace panelgate::signals
