#include "signals/formats/csv/resample.hpp"

#include <algorithm>

namespace panelgate::signals {
namespace {

/// Of all channels together.
constexpr double most_resampled = 1 << 23;

class Resampler {
public:
    Resampler(const TimeBase& base, std::size_t channels)
        : base_(base), previous_(channels), samples_(channels) {}

    /// Returns false if the row lies before the last.
    bool add(const CsvRows& rows, std::size_t row) {
        const double place = (Seconds(rows.times[row]) - base_.start) / base_.interval;
        if (place < place_ || place > 2 * most_resampled) {
            return false;
        }
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            const float value = rows.channels[i][row];
            auto& samples = samples_[i];
            while (static_cast<double>(samples.size()) <= place + 1e-6) {
                const double way = static_cast<double>(samples.size()) - place_;
                samples.push_back(
                    place > place_
                        ? std::lerp(previous_[i], value, static_cast<float>(way / (place - place_)))
                        : value);
            }
            previous_[i] = value;
        }
        place_ = place;
        return true;
    }

    [[nodiscard]] std::vector<Bytes> channels() const {
        std::vector<Bytes> kept;
        kept.reserve(samples_.size());
        for (const auto& samples : samples_) {
            kept.push_back(Bytes::keep(samples.data(), samples.size()));
        }
        return kept;
    }

private:
    TimeBase base_;
    /// Of the last row, in intervals.
    double place_ = 0;
    std::vector<float> previous_;
    std::vector<std::vector<float>> samples_;
};

} // namespace

std::optional<Resampled> resample(const std::vector<TimeSummary>& chunks, const Bytes& text,
                                  const CsvLayout& layout, std::string_view file) {
    TimeSummary all;
    for (const TimeSummary& chunk : chunks) {
        all.first = all.rows == 0 ? chunk.first : all.first;
        all.last = chunk.rows > 0 ? chunk.last : all.last;
        all.rows += chunk.rows;
        all.shortest_step = std::min(all.shortest_step, chunk.shortest_step);
        all.longest_step = std::max(all.longest_step, chunk.longest_step);
    }
    const double span = all.last - all.first;
    if (all.longest_step <= 1.01 * all.shortest_step || !(span > 0)) {
        return std::nullopt;
    }
    // Several samples to the shortest step, so that an edge which takes one keeps its shape.
    constexpr double samples_a_step = 4;
    const double most = most_resampled / static_cast<double>(layout.channel_count());
    const double wanted =
        all.shortest_step > 0 ? std::round(samples_a_step * span / all.shortest_step) : most;
    Resampled result{.base = {Seconds(all.first), Seconds(span / std::min(wanted, most))}};
    result.loses_detail = result.base.interval.count() > all.shortest_step;

    Resampler resampler(result.base, layout.channel_count());
    CsvRows rows;
    for (std::size_t chunk = 0; chunk < chunks.size(); ++chunk) {
        read_chunk(text, layout, chunk, rows);
        for (std::size_t row = 0; row < rows.count; ++row) {
            if (!resampler.add(rows, row)) {
                refuse_line(file, chunks[chunk].first_line + rows.row_lines[row],
                            "time runs backwards; export one run of the simulation");
            }
        }
    }
    result.channels = resampler.channels();
    return result;
}

} // namespace panelgate::signals
