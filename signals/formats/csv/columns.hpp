#pragma once

#include "signals/formats/csv/layout.hpp"

namespace panelgate::signals {

/// What the rows just above the samples say.
struct CsvHeadings {
    std::size_t line = 0;
    /// One for each column; a name may be empty.
    std::vector<Heading> columns;
    /// Rigol scopes give these beside the headings, in seconds.
    std::optional<double> start;
    std::optional<double> increment;
};

/// Needs a line above the samples. Throws CaptureError if that looks like a damaged row of samples,
/// or like a setting.
CsvHeadings read_headings(const CsvHead& head, std::string_view file);

} // namespace panelgate::signals
