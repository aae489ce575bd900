#include "signals/waveform/search.hpp"

#include "signals/waveform/scan.hpp"

namespace panelgate::signals {

std::size_t first_reaching(const Samples& samples, std::size_t first, std::size_t last,
                           double level) {
    while (first < last) {
        const std::size_t end = std::min((first / block_size + 1) * block_size, last);
        if (samples.bounds(first, end).highest >= level) {
            const std::size_t found =
                find_first(samples, first, end, [&](float sample) { return sample >= level; });
            if (found < end) {
                return found;
            }
        }
        first = end;
    }
    return last;
}

std::size_t end_of_reaching(const Samples& samples, std::size_t first, std::size_t last,
                            double level) {
    while (first < last) {
        const std::size_t begin = std::max((last - 1) / block_size * block_size, first);
        if (samples.bounds(begin, last).highest >= level) {
            const std::size_t end =
                find_end(samples, begin, last, [&](float sample) { return sample >= level; });
            if (end > begin) {
                return end;
            }
        }
        last = begin;
    }
    return first;
}

std::vector<float> samples_around(const Samples& samples, std::size_t centre, std::size_t reach) {
    SampleBuffer buffer;
    const auto some = samples.read(centre - std::min(centre, reach),
                                   std::min(centre + reach + 1, samples.size()), buffer);
    return {some.begin(), some.end()};
}

} // namespace panelgate::signals
