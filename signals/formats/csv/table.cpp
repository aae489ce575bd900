#include "signals/formats/csv/table.hpp"

#include "signals/formats/csv/columns.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/text_file.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::signals {
namespace {

class TableDescriber {
public:
    TableDescriber(const CsvHead& head, std::string_view file, CsvLayout& layout)
        : head_(head), file_(file), layout_(layout) {}

    void describe(const CsvOptions& options) {
        if (lacks_heading()) {
            describe_bare_numbers(options.interval);
        } else {
            const CsvHeadings headings = read_headings(head_, file_);
            layout_.title = "CSV";
            layout_.heading_line = headings.line;
            for (const Heading& heading : headings.columns) {
                layout_.columns.push_back({Role::value, heading});
            }
            find_time_base(headings, options.interval);
            ignore_other_columns();
            read_settings();
            read_units();
        }
        layout_.has_free_steps =
            options.layout == spice_layout ||
            (options.layout.empty() &&
             std::ranges::any_of(layout_.columns, names_circuit_probe, &CsvColumn::heading));
        if (layout_.has_free_steps) {
            layout_.title = "SPICE export";
        }
    }

private:
    using Role = CsvColumn::Role;

    [[noreturn]] void refuse(std::string_view why) const {
        refuse_line(file_, layout_.heading_line, why);
    }

    /// A title of one cell names no columns, if there are several.
    [[nodiscard]] bool lacks_heading() const {
        if (head_.header.empty()) {
            return head_.comments.empty() || head_.comments.back().cells.size() < 2;
        }
        return head_.rows.front().cells.size() > 1 && head_.comments.empty() &&
               std::ranges::all_of(head_.header, [](const CsvLine& line) {
                   return line.cells.size() == 1 && !names_time(parse_heading(line.cells.front()));
               });
    }

    [[nodiscard]] bool first_column_rises() const {
        const auto first_of = [](const CsvLine& row) {
            return text::parse_cell(row.cell(0)).value_or(NAN);
        };
        return std::ranges::is_sorted(head_.rows, {}, first_of) &&
               first_of(head_.rows.back()) > first_of(head_.rows.front());
    }

    void take_given_rate(Seconds interval) {
        layout_.lacks_times = true;
        layout_.interval = interval;
    }

    /// As Infiniium and Rohde & Schwarz scopes write them, with or without a column of times.
    void describe_bare_numbers(std::optional<Seconds> given) {
        auto& columns = layout_.columns;
        layout_.title = "CSV without a heading";
        columns.resize(head_.rows.front().cells.size());
        if (columns.size() > 1 && first_column_rises() && !head_.has_whole_numbers(0)) {
            columns.front() = {Role::time, {"time"}};
            layout_.time_base = "the first column, taken as seconds";
            // ngspice repeats the time before each trace.
            for (std::size_t i = 2; i + 1 < columns.size(); ++i) {
                if (std::ranges::all_of(head_.rows, [&](const CsvLine& row) {
                        return row.cell(i) == row.cell(0);
                    })) {
                    columns[i] = {Role::time_again, {"time"}};
                }
            }
        } else if (given) {
            take_given_rate(*given);
            if (columns.size() > 1 && head_.counts_rows(0)) {
                columns.front().role = Role::ignored;
            }
        } else {
            refuse("there is no heading, and no first column that is clearly seconds; give --rate");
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
            if (!headings.increment || !head_.rows.front().cell(time - columns.begin()).empty()) {
                use_time_column(time);
                return;
            }
            time->role = Role::ignored;
        }
        const auto stated = stated_interval(headings);
        const auto interval = stated ? stated : given;
        layout_.start = Seconds(headings.start.value_or(0));
        layout_.lacks_times = given && !stated;
        layout_.time_base = "the rate in the header";
        const bool only_channels = headings.increment || given ||
                                   head_.setting("channels").size() == columns.size() ||
                                   first.heading.name == "logic";
        const bool counts_rows = numbers_rows || (columns.size() > 1 && head_.counts_rows(0) &&
                                                  (first.heading.name == "X" || !only_channels));
        if (interval && counts_rows && first.role == Role::value) {
            first = {Role::time, {first.heading.name, "s", interval->count()}};
        } else if (interval && only_channels && first.heading.name != "X") {
            layout_.interval = interval;
        } else if (const std::string name = text::lower_case(first.heading.name);
                   name.starts_with("freq") || first.heading.unit == "Hz") {
            refuse("the first column must be a time, and this is a spectrum");
        } else if (numbers_rows || only_channels || columns.size() == 1 ||
                   !first.heading.unit.empty() || head_.has_whole_numbers(0) ||
                   !(first_column_rises() || name.empty() || name == "x" ||
                     parse_stamp(head_.rows.front().cell(0)))) {
            if (given) {
                take_given_rate(*given);
                first.role = Role::ignored;
                return;
            }
            refuse(fmt::format("the first column must be a time, such as 'Time (s)', and is {}; "
                               "for a file without times give --rate",
                               text::in_quotes(first.heading.name)));
        } else {
            first.role = Role::time;
            layout_.lacks_times = false;
            layout_.time_base = fmt::format("the first column, {}, taken as seconds",
                                            text::in_quotes(first.heading.name));
        }
    }

    void use_time_column(std::vector<CsvColumn>::iterator time) {
        if (!time->heading.unit.empty() && time->heading.unit != "s") {
            refuse(fmt::format("the time column is in {}, which is no unit of time that is known",
                               text::in_quotes(time->heading.unit)));
        }
        time->role = Role::time;
        layout_.time_base = time->heading.unit.empty()
                                ? fmt::format("the column {}, taken as seconds",
                                              text::in_quotes(time->heading.name))
                                : "the time column, in " + written_unit(time->heading);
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
                has_text = has_text || !row.cell(i).empty();
                has_number = has_number || text::parse_cell(row.cell(i));
            }
            CsvColumn& column = layout_.columns[i];
            if (column.role == Role::value && !has_number &&
                (has_text || column.heading.name.empty())) {
                column.role = Role::ignored;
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
    }

    /// The setting's cell above the column, unless it names its channels: "CH1:V CH2:A".
    [[nodiscard]] std::string_view stated_unit(std::size_t column) const {
        const Cells cells = head_.setting("vertical units");
        const std::string label = layout_.columns[column].heading.name + ":";
        for (const auto cell : cells) {
            for (const auto word : text::split_cells(cell, ' ')) {
                if (word.starts_with(label)) {
                    return word.substr(label.size());
                }
            }
        }
        if (column == 0 || column > cells.size()) {
            return {};
        }
        const auto above = cells[column - 1];
        const auto colon = above.find(':');
        return colon == std::string_view::npos || label == ":" ? above.substr(colon + 1) : "";
    }

    void read_units() {
        auto& columns = layout_.columns;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            Heading& heading = columns[i].heading;
            if (columns[i].role != Role::value || !heading.unit.empty()) {
                continue;
            }
            auto unit = parse_unit(text::trimmed(stated_unit(i)));
            if (!unit && i > 0 && heading.name == columns[i - 1].heading.name + " Peak Detect") {
                unit = columns[i - 1].heading;
            }
            if (unit) {
                heading = {heading.name, unit->unit, unit->factor};
            }
        }
    }

    const CsvHead& head_;
    std::string_view file_;
    CsvLayout& layout_;
};

} // namespace

void describe_table(const CsvHead& head, const CsvOptions& options, std::string_view file,
                    CsvLayout& layout) {
    TableDescriber(head, file, layout).describe(options);
}

} // namespace panelgate::signals
