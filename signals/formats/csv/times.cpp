#include "signals/formats/csv/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace panelgate::signals {
namespace {

/// A longer step than this many intervals is a gap.
constexpr double gap = 1.6;

constexpr std::string_view uneven = "the samples are not evenly spaced in time; if straight lines "
                                    "may join them, give --layout spice to resample";

class TimeChecker {
public:
    TimeChecker(const std::vector<TimeSummary>& chunks, const Bytes& text, const CsvLayout& layout,
                std::string_view file)
        : chunks_(chunks), text_(text), layout_(layout), file_(file) {
        std::size_t rows = 0;
        double last = 0;
        for (const TimeSummary& chunk : chunks) {
            start_ = rows == 0 ? chunk.first : start_;
            last = chunk.rows > 0 ? chunk.last : last;
            rows += chunk.rows;
            shortest_step_ = std::min(shortest_step_, chunk.shortest_step);
        }
        // Printed times carry rounding noise, so the interval comes from the whole span.
        interval_ = (last - start_) / static_cast<double>(rows - (layout.is_envelope ? 2 : 1));
        span_ = last - start_;
        slack_ =
            layout.is_envelope ? interval_ : rounding(std::max(std::abs(start_), std::abs(last)));
    }

    /// In this order, because a gap or a step back also bends every time away from the line.
    TimeBase check() {
        const bool may_repeat = slack_ >= interval_ && interval_ > 0;
        const auto fails_to_advance = [&](double step) {
            return step < 0 || (step == 0 && !may_repeat);
        };
        check_steps(fails_to_advance, [](double time, double previous) {
            return fmt::format("time does not advance: {} s follows {} s", time, previous);
        });
        check_steps([&](double step) { return step > gap * interval_ + slack_; },
                    [&](double time, double previous) {
                        return shortest_step_ > 0 && shortest_step_ < interval_ / 4
                                   ? std::string(uneven)
                                   : fmt::format(
                                         "rows are missing: time jumps by {:.4g} s, and the mean "
                                         "step is {:.4g} s",
                                         time - previous, interval_);
                    });
        check_straightness();
        return {Seconds(start_), Seconds(interval_), layout_.is_envelope ? 0 : slack_ / span_};
    }

private:
    /// The step between the times that can be printed, where that blurs the interval. Times with
    /// one or two digits are taken as exact, or a missing row would pass for rounding.
    [[nodiscard]] double rounding(double largest) const {
        const Digits& digits = layout_.time_digits;
        const auto column =
            std::ranges::find(layout_.columns, CsvColumn::Role::time, &CsvColumn::role);
        const double factor = column->heading.factor;
        const double magnitude = std::floor(std::log10(largest / factor));
        const bool floats = digits.in_exponent > 0 || layout_.time_decimals_vary;
        const double exponent = floats ? magnitude + 1 - digits.significant : -digits.decimals;
        const double resolution = std::pow(10, exponent) * factor;
        const double steps = interval_ / resolution;
        const bool prints_exactly = steps > 0.5 && std::abs(steps - std::round(steps)) < 0.02;
        // Times that were rounded to more than a step would repeat.
        const bool has_more_digits = steps < 0.9 && shortest_step_ > 0;
        return magnitude + 1 - exponent >= 3 && steps < 4 && !prints_exactly && !has_more_digits
                   ? resolution
                   : 0;
    }

    void check_steps(const std::function<bool(double)>& is_wrong,
                     const std::function<std::string(double, double)>& describe) {
        std::optional<double> previous;
        for (std::size_t index = 0; index < chunks_.size(); ++index) {
            const TimeSummary& chunk = chunks_[index];
            if (chunk.rows == 0) {
                continue;
            }
            if ((previous && is_wrong(chunk.first - *previous)) ||
                (chunk.rows > 1 &&
                 (is_wrong(chunk.shortest_step) || is_wrong(chunk.longest_step)))) {
                read_chunk(text_, layout_, index, rows_);
                for (std::size_t row = 0; row < rows_.count; ++row) {
                    if (previous && is_wrong(rows_.times[row] - *previous)) {
                        refuse(chunk, row, describe(rows_.times[row], *previous));
                    }
                    previous = rows_.times[row];
                }
            }
            previous = chunk.last;
        }
    }

    void check_straightness() {
        const double allowed = interval_ / 2 + slack_;
        std::size_t done = 0;
        const auto miss = [&](double time, std::size_t row) {
            return std::abs(time - start_ - static_cast<double>(done + row) * interval_);
        };
        for (std::size_t index = 0; index < chunks_.size(); done += chunks_[index++].rows) {
            const TimeSummary& chunk = chunks_[index];
            if (chunk.rows == 0 ||
                std::max(miss(chunk.first, 0), miss(chunk.last, chunk.rows - 1)) + chunk.bow <=
                    allowed) {
                continue;
            }
            read_chunk(text_, layout_, index, rows_);
            for (std::size_t row = 0; row < rows_.count; ++row) {
                if (miss(rows_.times[row], row) > allowed) {
                    refuse(chunk, row, uneven);
                }
            }
        }
    }

    [[noreturn]] void refuse(const TimeSummary& chunk, std::size_t row,
                             std::string_view why) const {
        refuse_line(file_, chunk.first_line + rows_.row_lines[row], why);
    }

    const std::vector<TimeSummary>& chunks_;
    const Bytes& text_;
    const CsvLayout& layout_;
    std::string_view file_;
    double start_ = 0;
    double interval_ = 0;
    double slack_ = 0;
    double shortest_step_ = HUGE_VAL;
    double span_ = 0;
    CsvRows rows_;
};

} // namespace

TimeSummary summarise_times(const CsvRows& rows) {
    if (rows.count == 0) {
        return {};
    }
    TimeSummary summary{rows.count, rows.times[0], rows.times[rows.count - 1]};
    const double mean_step = (summary.last - summary.first) / static_cast<double>(rows.count - 1);
    for (std::size_t i = 1; i < rows.count; ++i) {
        const double step = rows.times[i] - rows.times[i - 1];
        const double on_line = summary.first + static_cast<double>(i) * mean_step;
        summary.shortest_step = std::min(summary.shortest_step, step);
        summary.longest_step = std::max(summary.longest_step, step);
        summary.bow = std::max(summary.bow, std::abs(rows.times[i] - on_line));
    }
    return summary;
}

TimeBase fit_time_base(const std::vector<TimeSummary>& chunks, const Bytes& text,
                       const CsvLayout& layout, std::string_view file) {
    return TimeChecker(chunks, text, layout, file).check();
}

} // namespace panelgate::signals
