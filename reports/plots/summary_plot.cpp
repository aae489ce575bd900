#include "reports/plots/summary_plot.hpp"

#include "reports/plots/chart.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::reports {
namespace {

constexpr std::size_t most_rows = 40;

std::string show(const std::optional<double>& value, specs::Unit unit, int digits = 4) {
    return value ? to_string(specs::Quantity{*value, unit}, digits) : "none";
}

std::string limits_of(const specs::Measurement& each) {
    if (each.min && each.max) {
        return show(each.min, each.unit) + " to " + show(each.max, each.unit);
    }
    if (each.min || each.max) {
        return each.min ? "min " + show(each.min, each.unit) : "max " + show(each.max, each.unit);
    }
    return "no limit";
}

} // namespace

std::string describe(const specs::Measurement& measurement) {
    return fmt::format("{} = {} ({}): {}", measurement.id,
                       show(measurement.value, measurement.unit), limits_of(measurement),
                       to_string(measurement.verdict));
}

void draw_title(Svg& svg, std::string_view title, specs::Verdict verdict) {
    const double y = svg.extend(36) + 28;
    svg.text({12, y}, to_string(verdict), {colour_of(verdict), Anchor::start, 18, true});
    svg.text({Chart::left, y}, title, {.size = 15});
}

void draw_measurements(Svg& svg, std::vector<specs::Measurement> measurements) {
    std::ranges::stable_sort(measurements, std::greater(), &specs::Measurement::verdict);
    add_subheading(svg, measurements.size() > most_rows
                            ? fmt::format("{} of {} measurements", most_rows, measurements.size())
                            : "Measurements");
    svg.extend(6);
    measurements.resize(std::min(measurements.size(), most_rows));
    for (const auto& each : measurements) {
        const double y = svg.extend(17) + 13;
        const std::string spread =
            each.uncertainty ? " \u00b1 " + show(each.uncertainty, each.unit, 2) : "";
        svg.text({Chart::left, y},
                 each.condition.empty() ? each.id : each.id + ", " + each.condition);
        svg.text({Chart::left + 270, y}, show(each.value, each.unit) + spread);
        svg.text({Chart::left + 450, y}, limits_of(each));
        svg.text({Chart::left + 630, y}, to_string(each.verdict), {colour_of(each.verdict)});
        svg.text({Chart::left + 720, y}, each.source, {colours::faint});
    }
}

} // namespace panelgate::reports
