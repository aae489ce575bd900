#include "signals/measures/rail_extremes.hpp"

#include "signals/edges/artefacts.hpp"
#include "signals/measures/peak.hpp"
#include "signals/waveform/search.hpp"

namespace panelgate::signals {
namespace {

/// A regulator's overshoot is over by then.
constexpr Seconds settling_time{20e-3};

/// Keeps the furthest that a rail goes from its level, to one side.
class FurthestLevel {
public:
    /// `side` is 1 for above and -1 for below.
    FurthestLevel(const Switching& rail, const Samples& samples, double side)
        : rail_(rail), samples_(samples.scaled(side)), side_(side) {}

    void search(std::size_t first, std::size_t last) {
        if (first < last) {
            // The level is that of the samples that noise cannot tell from the furthest.
            constexpr std::size_t reach = 256;
            const Peak peak = highest_in(samples_, first, last);
            auto near = samples_around(samples_, peak.index, reach);
            std::erase_if(near, [&](float sample) {
                return sample < peak.value - 5 * rail_.noise().deviation() || sample > peak.value;
            });
            offer({peak.index, median(near)});
        }
    }

    /// Only for a level that is held through a whole `window`.
    void search(std::size_t first, std::size_t last, std::size_t window) {
        for (; first + window <= last; first += window) {
            offer({first, samples_.range(first, first + window).lowest});
        }
    }

    /// Only for a level that does not move through a whole `window`, as a discharge would.
    void search_for_plateau(std::size_t first, std::size_t last, std::size_t window) {
        constexpr std::size_t fewest_samples = 16;
        window = std::max(window, fewest_samples);
        const auto level_from = [&](std::size_t at) {
            return median(excerpt(samples_, at, at + window, 4096));
        };
        for (; first + 2 * window <= last; first += window) {
            const double level = level_from(first);
            if (std::abs(level_from(first + window) - level) <= rail_.noise().deviation() / 2) {
                offer({first, level});
            }
        }
    }

    void offer(const Peak& peak) {
        if (!furthest_ || peak.value > furthest_->value) {
            furthest_ = peak;
        }
    }

    [[nodiscard]] std::optional<RailExtreme> result() const {
        const Noise& noise = rail_.noise();
        const double top = rail_.rules().levels.top;
        const double clear = std::max(6 * noise.deviation() + noise.step, 0.01 * top);
        if (!furthest_ || furthest_->value - side_ * top < clear) {
            return std::nullopt;
        }
        auto level = level_of(rail_.wave(), noise, side_ * furthest_->value);
        level.uncertainty = combined(level.uncertainty, Volts(3 * noise.deviation()));
        return RailExtreme{level, rail_.wave().time_at(static_cast<double>(furthest_->index))};
    }

private:
    const Switching& rail_;
    Samples samples_;
    double side_;
    std::optional<Peak> furthest_;
};

} // namespace

RailExtremes find_rail_extremes(const Switching& rail, Seconds allowed_dip) {
    const Waveform& wave = rail.wave();
    if (rail.high().extent != Extent::whole) {
        return {};
    }
    const Samples samples = patched(wave.samples, find_pickup(wave, rail.noise()));
    const double arrived = 0.998 * rail.rules().levels.top - rail.noise().deviation();
    const std::size_t dip_samples = wave.index_at(wave.start + allowed_dip);
    FurthestLevel peak(rail, samples, 1);
    FurthestLevel highest(rail, samples, 1);
    FurthestLevel lowest(rail, samples, -1);
    for (const OnTime& time : on_times(rail)) {
        const std::size_t begin = time.rise ? time.rise->edge.after : 0;
        const std::size_t end = time.fall ? time.fall->edge.before + 1 : samples.size();
        const std::size_t first = first_reaching(samples, begin, end, arrived);
        if (first == end) {
            if (time.rise && time.fall) {
                const Peak best = highest_in(samples, begin, end);
                lowest.offer({best.index, -best.value});
            }
            continue;
        }
        const std::size_t last = end_of_reaching(samples, first, end, arrived);
        peak.search(first, last);
        highest.search(wave.index_at(wave.time_at(static_cast<double>(first)) + settling_time),
                       last);
        lowest.search_for_plateau(last, end, wave.index_at(wave.start + 2 * settling_time));
        if (dip_samples > 0) {
            lowest.search(first, last, dip_samples + 2);
        } else {
            lowest.search(first, last);
        }
    }
    return {peak.result(), highest.result(), lowest.result()};
}

} // namespace panelgate::signals
