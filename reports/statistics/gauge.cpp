#include "reports/statistics/gauge.hpp"

#include "reports/statistics/process.hpp"
#include "specs/input_error.hpp"
#include "specs/names.hpp"

#include <boost/math/distributions/fisher_f.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace panelgate::reports {
namespace {

constexpr double pooled_above_p = 0.25;

using Cells = std::map<std::pair<std::string, std::string>, std::vector<double>>;

/// With the same number of readings in each.
Cells balanced_cells(const std::vector<GaugeReading>& readings, GaugeStudy& study) {
    Cells cells;
    for (const auto& [part, appraiser, value] : readings) {
        for (const auto& [names, name] :
             {std::pair{&study.parts, part}, {&study.appraisers, appraiser}}) {
            if (!specs::contains(*names, name)) {
                names->push_back(name);
            }
        }
        cells[{part, appraiser}].push_back(value);
    }
    if (study.parts.size() < 2) {
        throw specs::InputError(fmt::format(
            "a gauge study needs two or more parts, and this has {}", study.parts.size()));
    }
    study.trials = readings.size();
    for (const auto& part : study.parts) {
        for (const auto& appraiser : study.appraisers) {
            study.trials = std::min(study.trials, cells[{part, appraiser}].size());
            if (study.trials < 2) {
                throw specs::InputError(fmt::format(
                    "each appraiser must measure each part at least twice, and '{}' has {} of '{}'",
                    appraiser, study.trials == 0 ? "no reading" : "one reading", part));
            }
        }
    }
    for (auto& [key, values] : cells) {
        study.left_out += values.size() - study.trials;
        values.resize(study.trials);
    }
    return cells;
}

void split_squares(const Cells& cells, GaugeStudy& study) {
    const auto parts = static_cast<double>(study.parts.size());
    const auto appraisers = static_cast<double>(study.appraisers.size());
    const auto trials = static_cast<double>(study.trials);
    std::map<std::string, double> part_means;
    std::map<std::string, double> appraiser_means;
    double grand = 0;
    for (const auto& [key, values] : cells) {
        part_means[key.first] += mean(values) / appraisers;
        appraiser_means[key.second] += mean(values) / parts;
        grand += mean(values) / (parts * appraisers);
    }
    for (const auto& [key, values] : cells) {
        const double of_part = part_means[key.first] - grand;
        const double of_appraiser = appraiser_means[key.second] - grand;
        study.part.sum_of_squares += trials * of_part * of_part;
        study.appraiser.sum_of_squares += trials * of_appraiser * of_appraiser;
        study.interaction.sum_of_squares +=
            trials * std::pow(mean(values) - grand - of_part - of_appraiser, 2);
        study.error.sum_of_squares += (trials - 1) * std::pow(deviation(values), 2);
    }
    study.part.freedom = parts - 1;
    study.appraiser.freedom = appraisers - 1;
    study.interaction.freedom = (parts - 1) * (appraisers - 1);
    study.error.freedom = parts * appraisers * (trials - 1);
}

void estimate_components(GaugeStudy& study) {
    const auto trials = static_cast<double>(study.trials);
    const GaugeStudy::Term both{study.interaction.sum_of_squares + study.error.sum_of_squares,
                                study.interaction.freedom + study.error.freedom};
    const double error = (study.pooled ? both : study.error).mean_square();
    const double beneath = study.pooled ? error : study.interaction.mean_square();
    const auto variance = [](double excess, double count) {
        return std::max(excess, 0.0) / count;
    };
    study.repeatability = std::sqrt(error);
    study.reproducibility = std::sqrt(variance(study.appraiser.mean_square() - beneath,
                                               trials * static_cast<double>(study.parts.size())) +
                                      variance(beneath - error, trials));
    study.gauge = std::hypot(study.repeatability, study.reproducibility);
    study.part_variation = std::sqrt(variance(
        study.part.mean_square() - beneath, trials * static_cast<double>(study.appraisers.size())));
    study.total = std::hypot(study.gauge, study.part_variation);
}

} // namespace

std::optional<int> GaugeStudy::categories() const {
    const double ratio = 1.41 * part_variation / gauge;
    return ratio < 1e6 ? std::optional(std::max(static_cast<int>(ratio), 1)) : std::nullopt;
}

GaugeStudy study_gauge(const std::vector<GaugeReading>& readings) {
    GaugeStudy study;
    split_squares(balanced_cells(readings, study), study);
    const auto [lowest, highest] = std::ranges::minmax(readings, {}, &GaugeReading::value);
    if (lowest.value == highest.value) {
        throw specs::InputError("every reading is the same, so there is no variation to study");
    }
    if (const double ratio = study.interaction.mean_square() / study.error.mean_square();
        study.interaction.freedom > 0 && std::isfinite(ratio)) {
        study.interaction_f = ratio;
        study.interaction_p = cdf(complement(
            boost::math::fisher_f(study.interaction.freedom, study.error.freedom), ratio));
    }
    study.pooled = study.interaction.freedom == 0 || study.interaction_p > pooled_above_p;
    estimate_components(study);
    return study;
}

} // namespace panelgate::reports
