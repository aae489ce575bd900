#pragma once

#include <optional>
#include <string>
#include <vector>

// Gauge repeatability and reproducibility by ANOVA, as in AIAG's MSA manual. Plain numbers are in
// the measurement's own unit.
namespace panelgate::reports {

struct GaugeReading {
    std::string part;
    std::string appraiser;
    double value;
};

struct GaugeStudy {
    struct Term {
        double sum_of_squares = 0;
        double freedom = 0;

        [[nodiscard]] double mean_square() const {
            return freedom > 0 ? sum_of_squares / freedom : 0;
        }
    };

    std::vector<std::string> parts;
    std::vector<std::string> appraisers;
    std::size_t trials = 0;
    /// Readings beyond that many of a part and an appraiser.
    std::size_t left_out = 0;

    Term part;
    Term appraiser;
    Term interaction;
    Term error;
    /// Nothing with one appraiser, or if repeats never differ.
    std::optional<double> interaction_f;
    std::optional<double> interaction_p;
    /// The interaction was not significant, and went into the error.
    bool pooled = false;

    // Standard deviations.
    double repeatability = 0;
    double reproducibility = 0;
    double gauge = 0;
    double part_variation = 0;
    double total = 0;

    [[nodiscard]] double gauge_percent() const { return 100 * gauge / total; }

    /// The number of distinct categories; nothing if the gauge shows no spread at all.
    [[nodiscard]] std::optional<int> categories() const;
};

/// Throws InputError unless every appraiser has measured each of two or more parts twice.
GaugeStudy study_gauge(const std::vector<GaugeReading>& readings);

} // namespace panelgate::reports
