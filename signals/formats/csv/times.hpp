#pragma once

#include "signals/formats/csv/rows.hpp"

#include <cmath>

namespace panelgate::signals {

/// What is kept of one chunk's times: enough to tell that they are evenly spaced.
struct TimeSummary {
    std::size_t rows = 0;
    double first = 0;
    double last = 0;
    double shortest_step = HUGE_VAL;
    double longest_step = 0;
    /// The farthest that a time lies from the straight line between the first and the last.
    double bow = 0;
    /// The file's line on which the chunk starts.
    std::size_t first_line = 0;
};

TimeSummary summarise_times(const CsvRows& rows);

struct TimeBase {
    Seconds start;
    Seconds interval;
    /// What the rounding of the printed times leaves open, as a share of the interval.
    double error = 0;
};

/// Takes a summary for every chunk, with two rows or more in all. A chunk that looks wrong is read
/// again, to throw CaptureError with the line.
TimeBase fit_time_base(const std::vector<TimeSummary>& chunks, const Bytes& text,
                       const CsvLayout& layout, std::string_view file);

} // namespace panelgate::signals
