#include "signals/formats/csv/rows.hpp"

#include "signals/formats/limits.hpp"
#include "text/cells.hpp"
#include "text/words.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

using Role = CsvColumn::Role;

class RowReader {
public:
    RowReader(const CsvLayout& layout, CsvRows& rows)
        : layout_(layout), rows_(rows),
          options_(fast_float::chars_format::general, layout.decimal_mark),
          plain_(layout.separator != layout.decimal_mark && !layout.epoch &&
                 std::ranges::all_of(layout.columns, [](const CsvColumn& column) {
                     return column.role == Role::value || column.role == Role::time;
                 })) {}

    /// Reads the lines that start before `stop`.
    void read(const char* at, const char* stop, const char* end, bool ends_file) {
        for (; at < stop && !rows_.fault; ++rows_.lines) {
            make_room();
            if (const char* next = plain_ ? read_plain_row(at, end) : nullptr) {
                accept_row();
                at = next;
                continue;
            }
            const char* line_end = std::find(at, end, layout_.line_end);
            if ((line_end == end && !ends_file) || std::size_t(line_end - at) > longest_line) {
                fail("the line is longer than 16 KiB, the most that is read");
            } else {
                read_any_row({at, line_end});
            }
            at = line_end == end ? end : line_end + 1;
        }
    }

private:
    void make_room() {
        if (rows_.count == rows_.times.size()) {
            const std::size_t size = rows_.count + rows_.count / 2 + 64;
            rows_.times.resize(size);
            rows_.row_lines.resize(size);
            for (auto& channel : rows_.channels) {
                channel.resize(size);
            }
        }
    }

    void accept_row() { rows_.row_lines[rows_.count++] = static_cast<std::uint32_t>(rows_.lines); }

    void fail(std::string why) { rows_.fault = {rows_.lines, std::move(why)}; }

    /// Nearly every row is bare numbers, and is read here without being split. Returns the next
    /// line, or null for anything unusual.
    [[gnu::flatten]] const char* read_plain_row(const char* at, const char* end) {
        const char separator = layout_.separator;
        auto channel = rows_.channels.begin();
        for (const CsvColumn& column : layout_.columns) {
            if (&column != layout_.columns.data() && (at == end || *at++ != separator)) {
                return nullptr;
            }
            while (at != end && *at == ' ') {
                ++at;
            }
            at += end - at > 1 && at[0] == '+' && at[1] != '-' ? 1 : 0;
            double value = 0;
            const auto result = fast_float::from_chars_advanced(at, end, value, options_);
            if (result.ec != std::errc() || !(std::abs(value) <= overload)) {
                return nullptr;
            }
            at = result.ptr;
            if (column.role == Role::time) {
                rows_.times[rows_.count] = value * column.factor();
            } else {
                (*channel++)[rows_.count] = static_cast<float>(value * column.factor());
            }
        }
        for (; at != end; ++at) {
            if (*at == layout_.line_end) {
                return at + 1;
            }
            if (*at != separator && *at != '\r' && *at != ' ') {
                break;
            }
        }
        return nullptr;
    }

    void read_any_row(std::string_view line) {
        if (text::is_blank(line)) {
            return;
        }
        Cells cells = text::split_cells(line.substr(0, line.find('\x1A')), layout_.separator);
        if (layout_.has_empty_margins && cells.size() == 1 && text::parse_cell(cells[0]) &&
            line.find(layout_.separator) != std::string_view::npos) {
            // In the middle of the record, this shows as a gap in time.
            return;
        }
        while (cells.size() < layout_.columns.size() &&
               layout_.columns[cells.size()].role == Role::ignored) {
            cells.emplace_back();
        }
        if (cells.size() != layout_.columns.size()) {
            fail(fmt::format("{} cells, but the heading on line {} has {}", cells.size(),
                             layout_.heading_line, layout_.columns.size()));
            return;
        }
        auto channel = rows_.channels.begin();
        double& time = rows_.times[rows_.count];
        for (std::size_t i = 0; i < cells.size() && !rows_.fault; ++i) {
            const CsvColumn& column = layout_.columns[i];
            if (column.role == Role::value) {
                (*channel++)[rows_.count] = static_cast<float>(number(cells[i], column));
            } else if (column.role == Role::time) {
                time = number(cells[i], column);
            } else if (column.role == Role::time_again && number(cells[i], column) != time &&
                       !rows_.fault) {
                fail("the time columns differ; save each channel as a file of its own");
            }
        }
        if (!rows_.fault) {
            accept_row();
        }
    }

    double number(std::string_view cell, const CsvColumn& column) {
        const auto refuse = [&](std::string_view what) {
            fail(fmt::format("{} in column {} is {}", text::in_quotes(cell),
                             text::in_quotes(column.heading.name), what));
            return 0.0;
        };
        if (column.role != Role::value && layout_.epoch) {
            const auto stamp = parse_stamp(cell);
            return stamp ? static_cast<double>(stamp->whole_seconds - *layout_.epoch) +
                               stamp->fraction
                         : refuse("not a date and time");
        }
        const auto value = text::parse_number(cell, layout_.decimal_mark);
        if (!value || std::isnan(*value)) {
            return refuse(!value && text::parse_cell(cell)
                              ? fmt::format("ambiguous, as the file's decimal mark is '{}'",
                                            layout_.decimal_mark)
                              : "not a number");
        }
        return std::abs(*value) <= overload ? *value * column.factor()
                                            : refuse("an overload, not a sample");
    }

    const CsvLayout& layout_;
    CsvRows& rows_;
    fast_float::parse_options options_;
    bool plain_;
};

} // namespace

std::size_t count_chunks(const Bytes& text, const CsvLayout& layout) {
    return (text.size() - layout.first_row_offset + csv_chunk_size - 1) / csv_chunk_size;
}

void read_chunk(const Bytes& text, const CsvLayout& layout, std::size_t chunk, CsvRows& rows) {
    rows.count = rows.lines = 0;
    rows.fault.reset();
    rows.channels.resize(layout.channel_count());

    // The byte before the chunk shows whether a line starts with it.
    const std::size_t before = chunk > 0 ? 1 : 0;
    const std::size_t offset = layout.first_row_offset + chunk * csv_chunk_size - before;
    const auto view = text.read(offset, before + csv_chunk_size + longest_line + 1, rows.text);
    const std::size_t skipped =
        chunk > 0 ? std::min(view.find(layout.line_end), view.size() - 1) + 1 : 0;
    RowReader(layout, rows)
        .read(view.data() + skipped, view.data() + std::min(before + csv_chunk_size, view.size()),
              view.data() + view.size(), offset + view.size() == text.size());
}

} // namespace panelgate::signals
