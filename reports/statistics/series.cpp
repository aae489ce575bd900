#include "reports/statistics/series.hpp"

#include <cmath>

namespace panelgate::reports {
namespace {

constexpr std::size_t fewest_for_limits = 20;
constexpr std::size_t fewest_points = 8;
constexpr std::size_t fewest_for_subgroups = 100;

// In short-term deviations, and in standard errors of the difference.
constexpr double least_shift = 1.5;
constexpr double least_significance = 5;
constexpr std::size_t fewest_for_shift = 5;

bool has_shifted(Numbers before, Numbers after) {
    if (before.size() < 2 * fewest_for_shift || after.size() < fewest_for_shift) {
        return false;
    }
    const double sigma = within_deviation(before, 1);
    const double shift = std::abs(mean(after) - mean(before));
    const double standard_error = sigma * std::sqrt(1 / static_cast<double>(before.size()) +
                                                    1 / static_cast<double>(after.size()));
    // One bad module is a failure, and not a drift.
    const double shift_of_middle = std::abs(quantile({after.begin(), after.end()}, 0.5) -
                                            quantile({before.begin(), before.end()}, 0.5));
    return sigma > 0 && std::min(shift, shift_of_middle) > least_shift * sigma &&
           shift > least_significance * standard_error;
}

} // namespace

void Series::add(const specs::Measurement& measurement) {
    if (values.empty()) {
        example = measurement;
    }
    for (const auto bound : {&specs::Measurement::min, &specs::Measurement::max}) {
        if (example.*bound != measurement.*bound) {
            (example.*bound).reset();
            limit_varies = true;
        }
    }
    values.push_back(measurement.value.value());
}

std::optional<ControlChart> control_chart(const Series& series) {
    const std::size_t size = series.values.size() >= fewest_for_subgroups ? subgroup_size : 1;
    const bool from_earlier = series.earlier.size() >= fewest_for_limits;
    if (!from_earlier && series.values.size() < fewest_points) {
        return std::nullopt;
    }
    ControlChart chart{size,
                       subgroup_means(series.values, size),
                       control_limits(from_earlier ? series.earlier : series.values, size),
                       from_earlier,
                       {}};
    if (chart.limits.sigma <= 0) {
        return std::nullopt;
    }
    std::vector<double> sigmas;
    sigmas.reserve(chart.points.size());
    for (const double point : chart.points) {
        sigmas.push_back((point - chart.limits.centre) / chart.limits.sigma);
    }
    for (const RunRule rule : western_electric) {
        if (auto points = flagged_points(rule, sigmas); !points.empty()) {
            chart.flagged[rule] = std::move(points);
        }
    }
    return chart;
}

std::optional<Drift> find_drift(const Series& series) {
    const Numbers values(series.values);
    if (has_shifted(series.earlier, values)) {
        return Drift{mean(series.earlier), mean(values), false};
    }
    const std::size_t third = values.size() / 3;
    if (has_shifted(values.first(third), values.last(third))) {
        return Drift{mean(values.first(third)), mean(values.last(third)), true};
    }
    return std::nullopt;
}

} // namespace panelgate::reports
