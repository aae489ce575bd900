#pragma once

#include "signals/formats/csv/cells.hpp"

#include <string>

namespace panelgate::signals {

/// Throws CaptureError with the file and the line.
[[noreturn]] void refuse_line(std::string_view file, std::size_t line, std::string_view why);

struct CsvLine {
    /// Counts from 1.
    std::size_t number = 0;
    std::size_t offset = 0;
    std::string_view text;
    Cells cells;
};

/// The start of a CSV file, parted into what stands above the samples and their first rows. Blank
/// lines are left out. It refers to the text, which must outlive it.
struct CsvHead {
    char line_end = '\n';
    char separator = ',';
    /// Lines that start with '#' or "; ", without that mark.
    std::vector<CsvLine> comments;
    std::vector<CsvLine> header;
    /// At least one.
    std::vector<CsvLine> rows;
    /// Older Tektronix scopes put their settings to the left of the first samples.
    bool settings_beside_samples = false;

    /// The cells after a setting's name, in "Name,a,b" or a comment "Name: a, b"; none if it is
    /// not there. `name` is in lower case.
    [[nodiscard]] Cells setting(std::string_view name) const;

    /// The first of those cells, or nothing.
    [[nodiscard]] std::string_view value_of(std::string_view name) const;
};

/// `whole` says that the file ends where the text does. Throws CaptureError.
CsvHead split_head(std::string_view text, bool whole, std::string_view file);

} // namespace panelgate::signals
