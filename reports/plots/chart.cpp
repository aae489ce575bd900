#include "reports/plots/chart.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::reports {
namespace {

constexpr double gap = 10;
constexpr int time_ticks = 10;

} // namespace

std::vector<double> ticks(double lowest, double highest, int most) {
    const double rough = (highest - lowest) / most;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough <= power       ? 1
                                 : rough <= 2 * power ? 2
                                 : rough <= 5 * power ? 5
                                                      : 10);
    std::vector<double> values;
    const double first = std::ceil(lowest / step);
    for (int i = 0; i <= most && (first + i) * step <= highest; ++i) {
        // Adding zero turns -0 into 0.
        values.push_back((first + i) * step + 0.0);
    }
    return values;
}

int digits_for(double lowest, double highest) {
    const double spans = std::max(std::abs(lowest), std::abs(highest)) / (highest - lowest);
    return 2 + static_cast<int>(std::clamp(std::ceil(std::log10(spans)), 1.0, 10.0));
}

signals::Range with_margin(signals::Range values) {
    const double span = values.highest - values.lowest;
    const double margin = span > 0 ? 0.08 * span : std::max(0.1 * std::abs(values.highest), 0.5);
    return {values.lowest - margin, values.highest + margin};
}

std::string show(Seconds time) {
    return to_string(specs::Quantity{time.count(), specs::units::second});
}

Chart::Chart(Svg& svg, double height, TimeSpan times, signals::Range values)
    : svg_(svg), top_(svg.extend(height + gap) + gap), bottom_(top_ + height), times_(times),
      values_(with_margin(values)) {
    svg_.box({left, top_}, {right, bottom_}, colours::grid, 0.2);
    for (const double time : ticks(times.begin.count(), times.end.count(), time_ticks)) {
        const double x = at(Seconds(time), 0).x;
        svg_.line({{x, top_}, {x, bottom_}}, {colours::grid});
    }
}

Point Chart::at(Seconds time, double value) const {
    const double across = (time - times_.begin) / times_.length();
    const double up = (value - values_.lowest) / (values_.highest - values_.lowest);
    return {std::lerp(left, right, std::clamp(across, 0.0, 1.0)),
            std::lerp(bottom_, top_, std::clamp(up, 0.0, 1.0))};
}

void Chart::label_values(std::string_view name, specs::Unit unit) {
    constexpr double pixels_a_tick = 16;
    const int most = std::min(static_cast<int>((bottom_ - top_) / pixels_a_tick), 8);
    for (const double value : ticks(values_.lowest, values_.highest, most)) {
        const double y = at(times_.begin, value).y;
        svg_.line({{left, y}, {right, y}}, {colours::grid});
        svg_.text(
            {left - 6, y + 4},
            to_string(specs::Quantity{value, unit}, digits_for(values_.lowest, values_.highest)),
            {colours::faint, Anchor::end, 10});
    }
    svg_.text({12, (top_ + bottom_) / 2 + 4}, name, {.bold = true});
}

void Chart::label_times() {
    const double y = svg_.extend(20) + 14;
    const int digits = digits_for(times_.begin.count(), times_.end.count());
    for (const double time : ticks(times_.begin.count(), times_.end.count(), time_ticks)) {
        svg_.text({at(Seconds(time), 0).x, y},
                  to_string(specs::Quantity{time, specs::units::second}, digits),
                  {colours::faint, Anchor::middle, 11});
    }
}

void Chart::shade(TimeSpan span, std::string_view colour) {
    svg_.box({at(span.begin, 0).x, top_}, {at(span.end, 0).x, bottom_}, colour, 0.12);
}

void add_subheading(Svg& svg, std::string_view words) {
    svg.text({Chart::left, svg.extend(28) + 26}, words, {.size = 13, .bold = true});
}

} // namespace panelgate::reports
