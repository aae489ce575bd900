#pragma once

#include "reports/plots/svg.hpp"
#include "specs/measurement.hpp"

// The words above and below a plot.

namespace panelgate::reports {

/// "lcd.t1 = 8 ms (500 us to 20 ms): pass"
std::string describe(const specs::Measurement& measurement);

void draw_title(Svg& svg, std::string_view title, specs::Verdict verdict);

/// Whatever did not pass comes first.
void draw_measurements(Svg& svg, std::vector<specs::Measurement> measurements);

} // namespace panelgate::reports
