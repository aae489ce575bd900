#pragma once

#include "signals/formats/csv/head.hpp"
#include "signals/formats/csv/heading.hpp"
#include "signals/units.hpp"

namespace panelgate::signals {

struct CsvColumn {
    enum class Role {
        value,
        /// A time, or a row number that stands for one.
        time,
        /// Repeats the time, for the channel beside it.
        time_again,
        ignored,
    };

    Role role = Role::value;
    Heading heading;
};

/// All that must be known to read the rows of a CSV file, in any order.
struct CsvLayout {
    char line_end = '\n';
    char separator = ',';
    char decimal_mark = '.';
    std::size_t first_row_offset = 0;
    std::size_t first_row_line = 0;
    std::size_t heading_line = 0;
    std::vector<CsvColumn> columns;

    /// Added to the time column, or the time of the first row if there is none.
    Seconds start{};
    /// Set only if there is no time column.
    std::optional<Seconds> interval;
    /// Set if the times are dates: the second that they are counted from.
    std::optional<std::int64_t> epoch;
    /// The most digits that the first times have.
    Digits time_digits;

    /// The number of rows that the header announces.
    std::optional<std::size_t> stated_rows;
    /// Keysight scopes write rows with a time and no values at either end of a record.
    bool has_empty_margins = false;
    /// Each time stands on two rows, with a minimum and a maximum.
    bool is_envelope = false;
    /// A row stands for a change of logic levels, not for a sample.
    bool lists_changes = false;

    [[nodiscard]] std::size_t channel_count() const;
};

/// `interval` is for a file that has no time column and states no rate. Throws CaptureError.
CsvLayout find_layout(const CsvHead& head, std::optional<Seconds> interval, std::string_view file);

} // namespace panelgate::signals
