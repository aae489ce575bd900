#pragma once

#include "signals/formats/csv/layout.hpp"

namespace panelgate::signals {

/// Fills in the columns and the time base of a table from its headings, and from the settings that
/// many instruments put above them. Throws CaptureError where those leave a doubt.
void describe_table(const CsvHead& head, const CsvOptions& options, std::string_view file,
                    CsvLayout& layout);

} // namespace panelgate::signals
