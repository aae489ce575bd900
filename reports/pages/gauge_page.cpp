#include "reports/pages/pages.hpp"
#include "reports/pages/parts.hpp"
#include "reports/plots/series_plot.hpp"

#include <fmt/format.h>

namespace panelgate::reports {
namespace {

// AIAG's guide, in percent of the total variation.
constexpr double acceptable_below = 10;
constexpr double unacceptable_above = 30;
constexpr int fewest_categories = 5;

Html conclusion(const GaugeStudy& study) {
    if (!study.categories()) {
        return tag("p.banner", "The repeats do not differ at all. The gauge's resolution may be "
                               "too coarse to judge it.");
    }
    const std::string figures =
        fmt::format("Gauge R&R is {:.1f} % of the total variation, with {} distinct categories: ",
                    study.gauge_percent(), *study.categories());
    if (study.gauge_percent() > unacceptable_above) {
        return tag("p.banner bad", figures + "unacceptable.");
    }
    const bool is_good =
        study.gauge_percent() < acceptable_below && study.categories() >= fewest_categories;
    return is_good ? tag("p.banner good", figures + "acceptable.")
                   : tag("p.banner", figures + "marginal.");
}

Html components(const GaugeData& data, const GaugeStudy& study) {
    const specs::Measurement& example = data.example;
    const double tolerance = example.min && example.max ? *example.max - *example.min : 0;
    std::vector<HtmlRow> rows;
    for (const auto& [name, sigma] : {std::pair{"Repeatability (EV)", study.repeatability},
                                      {"Reproducibility (AV)", study.reproducibility},
                                      {"Gauge R&R (GRR)", study.gauge},
                                      {"Part to part (PV)", study.part_variation},
                                      {"Total (TV)", study.total}}) {
        rows.push_back({name, to_string(specs::Quantity{sigma, example.unit}, 6),
                        percent_of(sigma, study.total),
                        percent_of(sigma * sigma, study.total * study.total),
                        percent_of(6 * sigma, tolerance)});
    }
    return html_table({"Source", ">Standard deviation", ">Of the variation", ">Of the variance",
                       ">Of the tolerance"},
                      rows);
}

Html anova(const GaugeStudy& study) {
    std::vector<HtmlRow> rows;
    for (const auto& [name, term] : {std::pair{"Part", study.part},
                                     {"Appraiser", study.appraiser},
                                     {"Interaction", study.interaction},
                                     {"Error", study.error}}) {
        if (term.freedom > 0) {
            rows.push_back({name, static_cast<int>(term.freedom),
                            fmt::format("{:.6g}", term.sum_of_squares),
                            fmt::format("{:.6g}", term.mean_square())});
        }
    }
    Html table =
        html_table({"Source", ">Degrees of freedom", ">Sum of squares", ">Mean square"}, rows);
    if (!study.interaction_p) {
        return table;
    }
    return table +
           tag("p", fmt::format("The interaction has F = {:.3f} and p = {:.3f}, so it is {}.",
                                *study.interaction_f, *study.interaction_p,
                                study.pooled ? "pooled with the error"
                                             : "counted in the reproducibility"));
}

Html plot_by(const GaugeData& data, const specs::Names& names, std::string GaugeReading::*key) {
    std::vector<std::pair<std::string, std::vector<double>>> groups;
    for (const auto& name : names) {
        auto& values = groups.emplace_back(name, std::vector<double>()).second;
        for (const GaugeReading& reading : data.readings) {
            if (reading.*key == name) {
                values.push_back(reading.value);
            }
        }
    }
    return tag("figure", Html::trusted(plot_groups(groups, data.example.unit)));
}

} // namespace

std::string gauge_page(const GaugeData& data, const GaugeStudy& study) {
    Html body = conclusion(study) + (data.is_virtual ? virtual_mark() : Html());
    body += facts(
        {{"Parts", std::to_string(study.parts.size())},
         {"Appraisers", std::to_string(study.appraisers.size())},
         {"Trials", std::to_string(study.trials)},
         {"Further readings, left out", study.left_out > 0 ? std::to_string(study.left_out) : ""},
         {"Limit", show_limit(data.example)}});
    body += tag("h2", "Variation") + components(data, study) + tag("h2", "Analysis of variance") +
            anova(study);
    body += tag("h2", "By part") + plot_by(data, study.parts, &GaugeReading::part);
    body += tag("h2", "By appraiser") + plot_by(data, study.appraisers, &GaugeReading::appraiser);
    body +=
        tag("p.note",
            "By the ANOVA method of AIAG's MSA manual. Below 10 % with five or more categories is "
            "acceptable, and above 30 % is not. The tolerance is compared with six deviations.");
    return html_page("Gauge R&R: " + data.title, body);
}

} // namespace panelgate::reports
