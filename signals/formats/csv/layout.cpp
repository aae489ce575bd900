#include "signals/formats/csv/layout.hpp"

#include "signals/formats/csv/columns.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/text_file.hpp"
#include "text/cells.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace panelgate::signals {
namespace {

using Role = CsvColumn::Role;

std::optional<std::size_t> as_row_count(std::string_view text) {
    // Siglent writes "Analog:14000".
    const auto number = text::parse_cell(text::trimmed(text.substr(text.find(':') + 1)));
    return number && *number >= 1 && *number < 1e15
               ? std::optional(static_cast<std::size_t>(*number))
               : std::nullopt;
}

class LayoutFinder {
public:
    LayoutFinder(const CsvHead& head, std::string_view file) : head_(head), file_(file) {
        layout_.line_end = head.line_end;
        layout_.separator = head.separator;
        layout_.first_row_offset = head.rows.front().offset;
        layout_.first_row_line = layout_.heading_line = head.rows.front().number;
    }

    CsvLayout find(std::optional<Seconds> interval) {
        if (head_.settings_beside_samples) {
            read_side_blocks();
        } else {
            const CsvHeadings headings = read_headings(head_, file_);
            layout_.heading_line = headings.line;
            for (const Heading& heading : headings.columns) {
                layout_.columns.push_back({Role::value, heading});
            }
            find_time_base(headings, interval);
            ignore_other_columns();
            read_settings();
        }
        name_channels();
        find_decimal_mark();
        if (!layout_.interval) {
            study_times();
        }
        return layout_;
    }

private:
    [[noreturn]] void refuse(std::string_view why) const {
        refuse_line(file_, layout_.heading_line, why);
    }

    /// Each block is three columns of settings, a time and a value.
    void read_side_blocks() {
        const Cells& first_row = head_.rows.front().cells;
        layout_.columns.assign(first_row.size(), {Role::ignored});
        for (std::size_t block = 0; block + 4 < first_row.size(); ++block) {
            if (text::lower_case(first_row[block]) != "record length") {
                continue;
            }
            const auto setting = [&](std::string_view name) {
                const auto row = std::ranges::find_if(head_.rows, [&](const CsvLine& line) {
                    return block + 1 < line.cells.size() &&
                           text::lower_case(line.cells[block]) == name;
                });
                return row == head_.rows.end() ? std::string_view() : row->cells[block + 1];
            };
            Heading channel = parse_unit(setting("vertical units")).value_or(Heading{});
            channel.name = text::as_utf8(setting("source"));
            if (const auto unit = setting("horizontal units"); unit == "Hz") {
                refuse("this is a spectrum, not a waveform");
            }
            layout_.columns[block + 3] = {block == 0 ? Role::time : Role::time_again, {"time"}};
            layout_.columns[block + 4] = {Role::value, channel};
            layout_.stated_rows = as_row_count(first_row[block + 1]);
        }
    }

    [[nodiscard]] std::optional<Seconds> stated_interval(const CsvHeadings& headings) const {
        auto seconds = headings.increment;
        if (!seconds) {
            seconds = text::parse_cell(head_.value_of("sample interval"));
        }
        for (const auto* name : {"samplerate", "sample rate"}) {
            if (const auto rate = parse_rate(head_.value_of(name)); rate && !seconds) {
                seconds = 1 / *rate;
            }
        }
        if (seconds && !(*seconds > 0 && *seconds < overload)) {
            refuse(fmt::format("the sample interval is {} s, and must be above zero", *seconds));
        }
        return seconds ? std::optional(Seconds(*seconds)) : std::nullopt;
    }

    void find_time_base(const CsvHeadings& headings, std::optional<Seconds> given) {
        auto& columns = layout_.columns;
        CsvColumn& first = columns.front();
        const bool numbers_rows = names_row_number(first.heading);
        const auto time = std::ranges::find_if(columns, names_time, &CsvColumn::heading);
        if (time != columns.end()) {
            first.role = numbers_rows || first.heading.name.empty() ? Role::ignored : Role::value;
            // Rigol leaves the time column empty where the heading gives the time base.
            if (!headings.increment || !cell(head_.rows.front(), time - columns.begin()).empty()) {
                use_time_column(time);
                return;
            }
            time->role = Role::ignored;
        }
        const auto stated = stated_interval(headings);
        const auto interval = stated ? stated : given;
        layout_.start = Seconds(headings.start.value_or(0));
        const bool only_channels = headings.increment || given ||
                                   head_.setting("channels").size() == columns.size() ||
                                   first.heading.name == "logic";
        if (interval && numbers_rows && first.role == Role::value) {
            first = {Role::time, {first.heading.name, "s", interval->count()}};
        } else if (interval && only_channels && first.heading.name != "X") {
            layout_.interval = interval;
        } else if (numbers_rows || only_channels || columns.size() == 1 ||
                   !first.heading.unit.empty()) {
            refuse(fmt::format("the first column must be a time, such as 'Time (s)', and is {}; "
                               "for a file without times give --rate",
                               text::in_quotes(first.heading.name)));
        } else {
            first.role = Role::time;
        }
    }

    void use_time_column(std::vector<CsvColumn>::iterator time) {
        if (!time->heading.unit.empty() && time->heading.unit != "s") {
            refuse(fmt::format("the time column is in {}, which is no unit of time that is known",
                               text::in_quotes(time->heading.unit)));
        }
        time->role = Role::time;
        for (auto other = time + 1; other != layout_.columns.end(); ++other) {
            if (other->heading.name == time->heading.name &&
                other->heading.unit == time->heading.unit) {
                other->role = Role::time_again;
            }
        }
    }

    /// Empty columns may part one channel from the next, and people add columns of remarks.
    void ignore_other_columns() {
        for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
            bool has_text = false;
            bool has_number = false;
            for (const CsvLine& row : head_.rows) {
                has_text = has_text || !cell(row, i).empty();
                has_number = has_number || text::parse_cell(cell(row, i));
            }
            auto& [role, heading] = layout_.columns[i];
            if (role == Role::value && !has_number && (has_text || heading.name.empty())) {
                role = Role::ignored;
            }
        }
    }

    void read_settings() {
        if (text::parse_cell(head_.value_of("segments")).value_or(1) > 1) {
            refuse("the file holds several segments; export one of them");
        }
        if (head_.value_of("horizontal units") == "Hz") {
            refuse("this is a spectrum, not a waveform");
        }
        // A gated export holds only part of the record that it announces.
        const auto gating = head_.value_of("gating");
        const bool gated =
            !gating.empty() && !(gating.starts_with("0") && gating.find("100") != gating.npos);
        for (const auto* name : {"record length", "segmentsize", "samples"}) {
            if (!layout_.stated_rows && !gated) {
                layout_.stated_rows = as_row_count(head_.value_of(name));
            }
        }
        layout_.has_empty_margins = layout_.columns.front().heading.name == "x-axis";

        Cells units = head_.setting("vertical units");
        // With a time column for each channel, the name of the setting is repeated too.
        std::erase_if(units, [](auto unit) {
            return unit.empty() || text::lower_case(unit) == "vertical units";
        });
        std::size_t channel = 0;
        for (auto& [role, heading] : layout_.columns) {
            if (role != Role::value || channel++ >= units.size() || !heading.unit.empty()) {
                continue;
            }
            // Siglent writes "CH1:V".
            const auto text = units[channel - 1].substr(units[channel - 1].find(':') + 1);
            if (const auto unit = parse_unit(text::trimmed(text))) {
                heading = {heading.name, unit->unit, unit->factor};
            }
        }
    }

    void name_channels() {
        if (layout_.channel_count() == 0 || layout_.channel_count() > most_channels) {
            refuse(fmt::format("there are {} channels, and there must be 1 to {}",
                               layout_.channel_count(), most_channels));
        }
        std::set<std::string> names;
        for (auto& [role, heading] : layout_.columns) {
            if (role != Role::value) {
                continue;
            }
            if (heading.name.empty() || heading.name == "logic") {
                heading.name = fmt::format("CH{}", names.size() + 1);
            }
            if (!names.insert(heading.name).second) {
                refuse(fmt::format("two channels are named {}", text::in_quotes(heading.name)));
            }
        }
    }

    static std::string_view cell(const CsvLine& row, std::size_t column) {
        return column < row.cells.size() ? row.cells[column] : std::string_view();
    }

    /// A file has one decimal mark. The other would be a thousands separator, and is refused.
    void find_decimal_mark() {
        std::size_t points = 0;
        std::size_t commas = 0;
        for (const CsvLine& row : head_.rows) {
            for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
                if (layout_.columns[i].role != Role::ignored && text::parse_cell(cell(row, i))) {
                    points += std::ranges::count(cell(row, i), '.');
                    commas += std::ranges::count(cell(row, i), ',');
                }
            }
        }
        const bool comma = commas > points || (points == 0 && layout_.separator == ';');
        layout_.decimal_mark = comma ? ',' : '.';
    }

    void study_times() {
        const auto column = std::ranges::find(layout_.columns, Role::time, &CsvColumn::role);
        const std::size_t index = column - layout_.columns.begin();
        if (const auto stamp = parse_stamp(cell(head_.rows.front(), index))) {
            layout_.epoch = stamp->whole_seconds;
        }
        std::vector<double> times;
        Digits& most = layout_.time_digits;
        for (const CsvLine& row : head_.rows) {
            const Digits digits = digits_of(cell(row, index));
            most = {std::max(most.significant, digits.significant),
                    std::max(most.decimals, digits.decimals),
                    std::max(most.in_exponent, digits.in_exponent)};
            times.push_back(text::parse_cell(cell(row, index)).value_or(NAN));
        }
        layout_.is_envelope = times.size() >= 4;
        bool even = true;
        for (std::size_t i = 1; i < times.size(); ++i) {
            layout_.is_envelope = layout_.is_envelope && (times[i] == times[i - 1]) == (i % 2 == 1);
            const double usual = times[1] - times[0];
            even = even && std::abs(times[i] - times[i - 1] - usual) < usual / 1000;
        }
        // A list of a steady clock's changes can begin as evenly as samples do.
        const bool saleae_heading =
            !head_.header.empty() && cell(head_.header.back(), 0) == "Time [s]";
        layout_.lists_changes =
            !layout_.is_envelope && (!even || saleae_heading) && rows_are_logic_changes();
    }

    /// The last row usually only marks the end.
    [[nodiscard]] bool rows_are_logic_changes() const {
        std::size_t repeats = 0;
        std::string previous;
        for (const CsvLine& row : head_.rows) {
            std::string levels;
            for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
                const auto& [role, heading] = layout_.columns[i];
                if (role != Role::value) {
                    continue;
                }
                const auto level = text::parse_cell(cell(row, i));
                if (!heading.unit.empty() || (level != 0 && level != 1)) {
                    return false;
                }
                levels += level == 1 ? '1' : '0';
            }
            repeats += levels == previous && &row != &head_.rows.back() ? 1 : 0;
            previous = levels;
        }
        return 10 * repeats <= head_.rows.size();
    }

    const CsvHead& head_;
    std::string_view file_;
    CsvLayout layout_;
};

} // namespace

std::size_t CsvLayout::channel_count() const {
    return std::ranges::count(columns, Role::value, &CsvColumn::role);
}

CsvLayout find_layout(const CsvHead& head, std::optional<Seconds> interval, std::string_view file) {
    return LayoutFinder(head, file).find(interval);
}

} // namespace panelgate::signals
