#include "signals/lvds_skew.hpp"

#include "signals/parallel.hpp"

#include <algorithm>
#include <complex>
#include <deque>
#include <numbers>
#include <utility>

namespace panelgate::signals {
namespace {

/// An edge may reach its new state this many samples after it passed the middle.
constexpr std::size_t settling_samples = 256;

/// So many edges settle on which side of the boundaries a lane lies.
constexpr std::size_t edges_for_offset = 2048;

struct Period {
    Seconds begin;
    Seconds end;
    Seconds bit;
    double bits_per_second;
    Seconds uncertainty;
};

struct Tally {
    std::size_t edges = 0;
    Seconds displacements{};
    Seconds uncertainties{};
    Measured<Seconds> largest;
    Seconds largest_at{};

    void add(const Tally& later) {
        edges += later.edges;
        displacements += later.displacements;
        uncertainties += later.uncertainties;
        if (later.edges > 0 && later.largest.value >= largest.value) {
            largest = later.largest;
            largest_at = later.largest_at;
        }
    }
};

/// Places the lanes' edges in the clock periods that begin in one block. One for each thread.
class EdgePlacer {
public:
    EdgePlacer(const Switching& clock, std::span<const Switching> lanes)
        : clock_(clock), lanes_(lanes), clock_finder_(clock.wave(), clock.rules()) {
        for (const Switching& lane : lanes) {
            lane_finders_.emplace_back(lane.wave(), lane.rules());
        }
    }

    void find_periods(std::size_t first, std::size_t last) {
        const Samples& samples = clock_.wave().samples;
        edges_.clear();
        clock_finder_.find(first, last, edges_);
        std::erase_if(edges_, [](const Edge& edge) { return !edge.rising; });
        const std::size_t rises = edges_.size();
        // The last period ends beyond the block, usually just beyond.
        std::size_t end = std::min(last + 2 * settling_samples, samples.size());
        while (rises > 0 && edges_.size() == rises && last < samples.size()) {
            clock_finder_.find(last, end, edges_);
            std::erase_if(edges_, [](const Edge& edge) { return !edge.rising; });
            last = std::exchange(end, samples.block_end(end));
        }
        periods_.clear();
        for (std::size_t i = 0; i < rises && i + 1 < edges_.size(); ++i) {
            const auto& opening = edges_[i].time;
            const auto& closing = edges_[i + 1].time;
            const Seconds bit = (closing.value - opening.value) / bits_per_clock;
            periods_.push_back({opening.value, closing.value, bit, 1 / bit.count(),
                                std::max(opening.uncertainty, closing.uncertainty)});
        }
    }

    /// Calls `visit(edge's time, period, position in bits)`.
    template <typename Visit>
    void place(std::size_t lane, Visit visit) {
        if (periods_.empty()) {
            return;
        }
        const Waveform& wave = lanes_[lane].wave();
        const Seconds begin = periods_.front().begin;
        const Seconds end = periods_.back().end;
        const std::size_t last =
            std::min(wave.index_at(end) + settling_samples, wave.samples.size());
        const Period* period = periods_.data();
        for (std::size_t at = wave.index_at(begin); at < last;) {
            const std::size_t stop = std::min(wave.samples.block_end(at), last);
            edges_.clear();
            lane_finders_[lane].find(std::exchange(at, stop), stop, edges_);
            for (const Edge& edge : edges_) {
                const Seconds time = edge.time.value;
                if (time < begin || time >= end) {
                    continue;
                }
                // The first step is taken without a branch, which could not be predicted.
                period += time >= period->end ? 1 : 0;
                while (time >= period->end) {
                    ++period;
                }
                visit(edge.time, *period, (time - period->begin).count() * period->bits_per_second);
            }
        }
    }

    Tally tally(std::size_t lane, double offset) {
        Tally sum;
        place(lane, [&](const Measured<Seconds>& time, const Period& period, double position) {
            // The number is never negative, so cutting it off rounds it.
            const int boundary = static_cast<int>(position - offset + 0.5);
            const Seconds displacement = period.bit * (position - boundary);
            const Seconds uncertainty = combined(time.uncertainty, period.uncertainty);
            ++sum.edges;
            sum.displacements += displacement;
            sum.uncertainties += uncertainty;
            if (const Seconds size(std::abs(displacement.count())); size >= sum.largest.value) {
                sum.largest = {size, uncertainty};
                sum.largest_at = time.value;
            }
        });
        return sum;
    }

private:
    const Switching& clock_;
    std::span<const Switching> lanes_;
    EdgeFinder clock_finder_;
    std::deque<EdgeFinder> lane_finders_;
    std::vector<Edge> edges_;
    std::vector<Period> periods_;
};

/// In bits. Edges near half a bit fall on both sides of it; a circular mean keeps them together.
double common_offset(EdgePlacer& placer, std::size_t lane, const std::vector<std::size_t>& limits) {
    constexpr double turn = 2 * std::numbers::pi;
    std::complex<double> sum;
    std::size_t edges = 0;
    for (std::size_t block = 0; block + 1 < limits.size() && edges < edges_for_offset; ++block) {
        placer.find_periods(limits[block], limits[block + 1]);
        placer.place(lane, [&](const Measured<Seconds>&, const Period&, double position) {
            sum += std::polar(1.0, turn * position);
            ++edges;
        });
    }
    return std::arg(sum) / turn;
}

LaneSkew skew_of(const Tally& tally, const Waveform& clock, const Waveform& lane) {
    const auto count = static_cast<double>(tally.edges);
    const Seconds typical_error = tally.uncertainties / count;
    const Seconds alignment = combined(clock.accuracy.alignment, lane.accuracy.alignment);
    return {{tally.displacements / count, combined(typical_error / std::sqrt(count), alignment)},
            {tally.largest.value,
             combined(std::max(tally.largest.uncertainty, typical_error), alignment)},
            tally.edges,
            tally.largest_at};
}

} // namespace

std::vector<std::optional<LaneSkew>> measure_lane_skews(const Switching& clock,
                                                        std::span<const Switching> lanes) {
    const auto limits = clock.wave().samples.block_limits();
    std::deque<EdgePlacer> placers;
    for (std::size_t worker = 0; worker < worker_count(); ++worker) {
        placers.emplace_back(clock, lanes);
    }
    std::vector<double> offsets(lanes.size());
    parallel_for(lanes.size(), [&](std::size_t lane, std::size_t worker) {
        offsets[lane] = common_offset(placers[worker], lane, limits);
    });

    // Added up afterwards and in order, so that the result does not depend on the threads.
    std::vector<std::vector<Tally>> tallies(lanes.size(), std::vector<Tally>(limits.size() - 1));
    parallel_for(limits.size() - 1, [&](std::size_t block, std::size_t worker) {
        placers[worker].find_periods(limits[block], limits[block + 1]);
        for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
            tallies[lane][block] = placers[worker].tally(lane, offsets[lane]);
        }
    });
    std::vector<std::optional<LaneSkew>> skews(lanes.size());
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        Tally all;
        for (const Tally& block : tallies[lane]) {
            all.add(block);
        }
        if (all.edges > 0) {
            skews[lane] = skew_of(all, clock.wave(), lanes[lane].wave());
        }
    }
    return skews;
}

std::optional<LaneSkew> measure_lane_skew(const Switching& clock, const Switching& lane) {
    return measure_lane_skews(clock, {&lane, 1}).front();
}

} // namespace panelgate::signals
