#include "station/analysis/analysis_plot.hpp"

#include "reports/plots/eye_plot.hpp"
#include "reports/plots/summary_plot.hpp"
#include "reports/plots/trace_plot.hpp"
#include "sequences/analysis/link_skew.hpp"
#include "sequences/analysis/power_timing.hpp"
#include "sequences/analysis/pwm_signal.hpp"
#include "sequences/analysis/rush_current.hpp"

#include <algorithm>

namespace panelgate::station {
namespace {

using signals::Seconds;

class Plotter {
public:
    Plotter(const specs::PanelSpec& spec, const sequences::Recorder& record, reports::Svg& svg)
        : spec_(spec), record_(record), capture_(record.captures().front()), svg_(svg) {}

    void traces() { reports::draw_traces(svg_, capture_, reports::whole_of(capture_)); }

    void power_sequence() { reports::draw_with_details(svg_, capture_, interval_marks()); }

    void rush() {
        reports::Marks marks = interval_marks();
        for (const specs::Rush& rush : spec_.rushes) {
            const auto* current = capture_.find(spec_.output(rush.rail).current_signal);
            const auto* peak = find(rush.group + ".rush_current");
            if (current != nullptr && peak != nullptr) {
                marks.levels.push_back({current->name, *peak});
            }
        }
        reports::draw_with_details(svg_, capture_, marks);
    }

    void pwm() {
        traces();
        constexpr double periods_shown = 4;
        const auto* frequency = find(sequences::frequency_row);
        const auto whole = reports::whole_of(capture_);
        if (frequency != nullptr &&
            frequency->value.value_or(0) * whole.length().count() > 5 * periods_shown) {
            const Seconds middle = whole.begin + whole.length() / 2;
            reports::add_subheading(svg_, "Four periods from the middle");
            reports::draw_traces(svg_, capture_,
                                 {middle, middle + Seconds(periods_shown / *frequency->value)});
        }
    }

    void lvds() {
        const specs::Video& video = spec_.required_video();
        const auto clock = sequences::as_lvds(capture_[video.clock_signal]);
        const auto* judged = find(sequences::skew_row);
        const auto limit = judged != nullptr && judged->max ? Seconds(*judged->max)
                                                            : sequences::typical_skew_limit(spec_);
        for (const auto& [index, begin, end] : record_.marks()) {
            const specs::Measurement& mean = record_.measurements().at(index);
            const auto& lane = capture_[mean.id.substr(mean.id.rfind('.') + 1)];
            reports::draw_eye(svg_, clock, lane,
                              {Seconds(mean.value.value_or(0)), end - begin, begin}, limit);
        }
        if (record_.marks().empty()) {
            traces();
        }
    }

private:
    [[nodiscard]] const specs::Measurement* find(const std::string& id) const {
        const auto& all = record_.measurements();
        const auto found = std::ranges::find(all, id, &specs::Measurement::id);
        return found == all.end() ? nullptr : &*found;
    }

    [[nodiscard]] reports::Marks interval_marks() const {
        reports::Marks marks;
        for (const auto& [index, begin, end] : record_.marks()) {
            marks.spans.push_back({{begin, end}, record_.measurements().at(index)});
        }
        return marks;
    }

    const specs::PanelSpec& spec_;
    const sequences::Recorder& record_;
    const signals::Capture& capture_;
    reports::Svg& svg_;
};

} // namespace

std::string plot_analysis(sequences::Analysis analysis, const specs::PanelSpec& spec,
                          const sequences::Recorder& record, std::string_view title) {
    reports::Svg svg;
    reports::draw_title(svg, title, overall(worst_of(record.measurements())));
    Plotter plot(spec, record, svg);
    if (analysis == sequences::analyze_power_sequence) {
        plot.power_sequence();
    } else if (analysis == sequences::analyze_rush) {
        plot.rush();
    } else if (analysis == sequences::analyze_pwm) {
        plot.pwm();
    } else if (analysis == sequences::analyze_lvds) {
        plot.lvds();
    } else {
        plot.traces();
    }
    reports::draw_measurements(svg, record.measurements());
    return svg.document();
}

} // namespace panelgate::station
