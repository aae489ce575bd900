#include "signals/links/lvds_skew.hpp"

#include "signals/edges/clock_periods.hpp"
#include "signals/measures/pwm.hpp"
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

/// On a lossy line the clock's two states, of four and three bits, settle unequally. That moves the
/// middle at which it is timed, by up to this share of how far each state creeps.
constexpr double middle_error_share = 0.4;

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
        : lanes_(lanes), periods_(clock) {
        for (const Switching& lane : lanes) {
            finders_.emplace_back(lane.wave(), lane.rules());
        }
    }

    ClockRun find_periods(std::size_t first, std::size_t last) {
        run_ = periods_.load(first, last);
        return run_;
    }

    Tally tally(std::size_t lane, double offset) {
        Tally all;
        place(lane, [&](std::size_t count) {
            const auto found =
                kernels::measure_displacements(placed_, count, static_cast<float>(offset));
            const std::size_t worst = found.largest_edge;
            const Seconds error(std::hypot(placed_.own_error[worst], placed_.clock_error[worst]));
            all.add({count,
                     Seconds(found.sum),
                     Seconds(found.error_sum),
                     {Seconds(found.largest), error},
                     Seconds(times_[worst])});
        });
        return all;
    }

    /// In bits. Edges near half a bit fall on both sides of it; a circular mean keeps them
    /// together.
    double common_offset(std::size_t lane, const std::vector<std::size_t>& limits) {
        constexpr double turn = 2 * std::numbers::pi;
        std::complex<double> sum;
        std::size_t edges = 0;
        for (std::size_t block = 0; block + 1 < limits.size() && edges < edges_for_offset;
             ++block) {
            find_periods(limits[block], limits[block + 1]);
            place(lane, [&](std::size_t count) {
                for (std::size_t i = 0; i < count; ++i, ++edges) {
                    sum += std::polar(1.0, turn * placed_.elapsed[i] / placed_.bit[i]);
                }
            });
        }
        return std::arg(sum) / turn;
    }

private:
    /// Calls `take(count)` each time that `placed_` is full, and for the rest.
    template <typename Take>
    void place(std::size_t lane, Take take) {
        const Waveform& wave = lanes_[lane].wave();
        const double begin = run_.first_rise.value.count();
        const double end = run_.last_rise.value.count();
        const std::size_t last =
            std::min(wave.index_at(Seconds(end)) + settling_samples, wave.samples.size());
        std::size_t count = 0;
        const auto place_edge = [&](const Edge& edge) {
            const double time = edge.time.value.count();
            if (time < begin || time >= end) {
                return;
            }
            const auto& period = periods_.at(time);
            times_[count] = time;
            placed_.elapsed[count] = static_cast<float>(time - period.begin);
            placed_.bit[count] = period.length * static_cast<float>(1 / bits_per_clock);
            placed_.own_error[count] = static_cast<float>(edge.time.uncertainty.count());
            placed_.clock_error[count] = period.uncertainty;
            if (++count == times_.size()) {
                take(std::exchange(count, 0));
            }
        };
        for (std::size_t at = wave.index_at(Seconds(begin)); run_.periods > 0 && at < last;) {
            // The few samples beyond a block are not worth a search of their own.
            const std::size_t block_end = wave.samples.block_end(at);
            const std::size_t stop = block_end + 4 * settling_samples < last ? block_end : last;
            finders_[lane].visit(at, stop, place_edge);
            at = stop;
        }
        if (count > 0) {
            take(count);
        }
    }

    std::span<const Switching> lanes_;
    ClockPeriods periods_;
    ClockRun run_;
    std::deque<EdgeFinder> finders_;
    kernels::PlacedEdges placed_{};
    std::array<double, kernels::PlacedEdges::capacity> times_{};
};

/// What the shape of a signal's edges does to their times.
struct EdgeErrors {
    /// The standard deviation that noise alone gives to one edge.
    Seconds noise{};
    /// Common to all edges of one direction, so it does not average away.
    Seconds settling{};
};

/// From the edges near a moment.
EdgeErrors edge_errors(const Switching& signal, Seconds moment) {
    constexpr std::size_t reach = 4096;
    constexpr std::size_t shortest_stay = 6;
    const Waveform& wave = signal.wave();
    const std::size_t centre = wave.index_at(moment);
    std::vector<Edge> edges;
    EdgeFinder(wave, signal.rules())
        .find(centre - std::min(centre, reach), std::min(centre + reach, wave.samples.size()),
              edges);
    SampleCursor samples(wave.samples);
    double travel = 0;
    Seconds time{};
    double creep = 0;
    double stays = 0;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const Edge& edge = edges[i];
        travel += std::abs(samples[edge.after] - samples[edge.before]);
        time += wave.interval * (edge.after - edge.before);
        const std::size_t stay = i + 1 < edges.size() ? edges[i + 1].before - edge.after : 0;
        if (stay >= shortest_stay) {
            const double moved =
                samples[edge.after + stay * 17 / 20] - samples[edge.after + stay / 4];
            creep += edge.rising ? moved : -moved;
            ++stays;
        }
    }
    if (travel <= 0) {
        return {};
    }
    const double middle_error = middle_error_share * std::abs(creep) / std::max(stays, 1.0);
    return {time * (signal.noise().deviation() / travel), time * (middle_error / travel)};
}

LaneSkew skew_of(const Tally& tally, std::size_t periods, const Switching& clock,
                 const Switching& lane) {
    const auto count = static_cast<double>(tally.edges);
    const Seconds typical_error = tally.uncertainties / count;
    const Seconds alignment =
        combined(clock.wave().accuracy.alignment, lane.wave().accuracy.alignment);
    const auto [clock_noise, settling_error] = edge_errors(clock, tally.largest_at);

    // The edges of one period share the clock's error, so it averages away more slowly.
    const Seconds mean_error = combined(typical_error / std::sqrt(count),
                                        2 * clock_noise / std::sqrt(static_cast<double>(periods)));
    // The largest of many readings is the one that noise moved most: 19 times in 20, by less than
    // this many deviations.
    const double deviations = std::sqrt(2 * std::log(20 * count)) - 0.4;
    const Seconds luck =
        deviations * combined(edge_errors(lane, tally.largest_at).noise, clock_noise);
    const Seconds mean = tally.displacements / count;
    // The truth thus lies up to `luck` below that reading, and up to one edge's error above it. The
    // result is the middle of that span, but never less than the mean.
    const Seconds edge_error = std::max(tally.largest.uncertainty, typical_error);
    const Seconds excess =
        std::max(Seconds(0),
                 std::min((luck - edge_error) / 2, tally.largest.value - std::chrono::abs(mean)));
    return {{mean, combined(mean_error, settling_error, alignment)},
            {tally.largest.value - excess, combined(edge_error + excess, alignment)},
            tally.edges,
            tally.largest_at};
}

} // namespace

LinkTiming measure_link(const Switching& clock, std::span<const Switching> lanes) {
    const auto limits = clock.wave().samples.block_limits();
    std::deque<EdgePlacer> placers;
    for (std::size_t worker = 0; worker < worker_count(); ++worker) {
        placers.emplace_back(clock, lanes);
    }
    std::vector<double> offsets(lanes.size());
    parallel_for(lanes.size(), [&](std::size_t lane, std::size_t worker) {
        offsets[lane] = placers[worker].common_offset(lane, limits);
    });

    // Added up afterwards and in order, so that the result does not depend on the threads.
    std::vector<std::vector<Tally>> tallies(lanes.size(), std::vector<Tally>(limits.size() - 1));
    std::vector<ClockRun> runs(limits.size() - 1);
    parallel_for(limits.size() - 1, [&](std::size_t block, std::size_t worker) {
        runs[block] = placers[worker].find_periods(limits[block], limits[block + 1]);
        for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
            tallies[lane][block] = placers[worker].tally(lane, offsets[lane]);
        }
    });
    ClockRun whole;
    for (const ClockRun& run : runs) {
        whole.add(run);
    }
    LinkTiming link;
    if (whole.periods > 0) {
        link.clock_frequency =
            frequency_over(whole.periods, whole.first_rise, whole.last_rise, clock.wave());
    }
    link.lanes.resize(lanes.size());
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        Tally all;
        for (const Tally& block : tallies[lane]) {
            all.add(block);
        }
        if (all.edges > 0) {
            link.lanes[lane] = skew_of(all, whole.periods, clock, lanes[lane]);
        }
    }
    return link;
}

} // namespace panelgate::signals
