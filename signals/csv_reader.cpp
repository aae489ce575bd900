#include "signals/csv_reader.hpp"

#include "signals/csv_heading.hpp"
#include "signals/text_file.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

namespace panelgate::signals {
namespace {

using Cells = std::vector<std::string_view>;

/// Instruments write 9.9e37 for an overload; nothing real comes near.
constexpr double overload = 1e30;

/// Without quotes, padding, or the empty cells that trailing separators leave.
void split(std::string_view line, char separator, Cells& cells) {
    cells.clear();
    bool quoted = false;
    std::size_t begin = 0;
    for (std::size_t i = 0; i <= line.size(); ++i) {
        if (i < line.size() && (quoted || line[i] != separator)) {
            quoted = quoted != (line[i] == '"');
            continue;
        }
        auto cell = trimmed(line.substr(begin, i - begin));
        if (cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"')) {
            cell = trimmed(cell.substr(1, cell.size() - 2));
        }
        cells.push_back(cell);
        begin = i + 1;
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
}

std::optional<double> parse_number(std::string_view cell, char separator) {
    if (cell.starts_with('+')) {
        cell.remove_prefix(1);
    }
    const bool decimal_comma = separator != ',' && cell.find(',') != std::string_view::npos;
    const fast_float::parse_options options(fast_float::chars_format::general,
                                            decimal_comma ? ',' : '.');
    double value = 0;
    const char* end = cell.data() + cell.size();
    const auto result = fast_float::from_chars_advanced(cell.data(), end, value, options);
    return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

class CsvParser {
public:
    CsvParser(std::string_view text, std::string_view name) : rest_(text), name_(name) {}

    Capture parse() {
        std::string_view heading;
        while (next_line() && !starts_data()) {
            heading = line_;
            heading_line_ = line_number_;
        }
        if (separator_ == 0) {
            throw CaptureError(fmt::format(
                "{}: no samples found; expected rows of a time and one or more values", name_));
        }
        read_heading(heading);
        read_row();
        while (next_line()) {
            read_row();
        }
        set_time_base();
        return std::move(capture_);
    }

private:
    bool next_line() {
        while (!rest_.empty()) {
            const auto end = std::min(rest_.find('\n'), rest_.size());
            line_ = rest_.substr(0, end);
            rest_.remove_prefix(std::min(end + 1, rest_.size()));
            ++line_number_;
            if (line_.find_first_not_of(" \t,;\"\x1A") != std::string_view::npos) {
                return true;
            }
        }
        return false;
    }

    bool starts_data() {
        for (const char separator : {';', '\t', ','}) {
            split(line_, separator, cells_);
            if (cells_.size() >= 2 && parse_number(cells_[0], separator)) {
                separator_ = separator;
                return true;
            }
        }
        return false;
    }

    void read_heading(std::string_view line) {
        if (line.empty()) {
            refuse(line_number_, "there is no heading row above the samples to name the channels");
        }
        split(line, separator_, cells_);
        for (const auto cell : cells_) {
            headings_.push_back(parse_heading(cell));
        }
        const Heading& time = headings_.front();
        const bool counts_rows = time.name == "index" || time.name == "Index" ||
                                 time.name == "sample" || time.name == "Sample" ||
                                 time.name == "Sequence";
        if (counts_rows || (!time.unit.empty() && time.unit != "s")) {
            refuse(heading_line_,
                   fmt::format("the first column must be a time, such as 'Time (s)', "
                               "and is '{}'",
                               cells_.front()));
        }
        for (std::size_t column = 1; column < headings_.size(); ++column) {
            const Heading& heading = headings_[column];
            if (capture_.find(heading.name) != nullptr) {
                refuse(heading_line_, fmt::format("two channels are named '{}'", heading.name));
            }
            capture_.channels.push_back({.name = heading.name, .unit = heading.unit});
        }
    }

    void read_row() {
        split(line_, separator_, cells_);
        if (cells_.size() != headings_.size()) {
            refuse(line_number_, fmt::format("{} cells, but the heading on line {} has {}",
                                             cells_.size(), heading_line_, headings_.size()));
        }
        const double time = number(0);
        if (!times_.empty() && time <= times_.back().seconds) {
            refuse(line_number_, fmt::format("time does not advance: {} s follows {} s", time,
                                             times_.back().seconds));
        }
        times_.push_back({time, line_number_});
        for (std::size_t column = 1; column < cells_.size(); ++column) {
            capture_.channels[column - 1].samples.push_back(static_cast<float>(number(column)));
        }
    }

    [[nodiscard]] double number(std::size_t column) const {
        const auto value = parse_number(cells_[column], separator_);
        if (!value || !std::isfinite(*value) || std::abs(*value) > overload) {
            refuse(line_number_, fmt::format("'{:.40}' in column '{}' is {}", cells_[column],
                                             headings_[column].name,
                                             value ? "an overload, not a sample" : "not a number"));
        }
        return *value * headings_[column].factor;
    }

    /// Printed times carry rounding noise, so the interval comes from the whole span.
    void set_time_base() {
        if (times_.size() < 2) {
            refuse(line_number_, "one row is not a capture");
        }
        const double start = times_.front().seconds;
        const double interval =
            (times_.back().seconds - start) / static_cast<double>(times_.size() - 1);
        for (std::size_t i = 1; i < times_.size(); ++i) {
            const double step = times_[i].seconds - times_[i - 1].seconds;
            if (step > 1.6 * interval) {
                refuse(times_[i].line, fmt::format("rows are missing: time jumps by {:.4g} s, and "
                                                   "the mean step is {:.4g} s",
                                                   step, interval));
            }
        }
        for (std::size_t i = 1; i < times_.size(); ++i) {
            if (std::abs(times_[i].seconds - start - static_cast<double>(i) * interval) >
                interval / 2) {
                refuse(times_[i].line, "the samples are not evenly spaced in time");
            }
        }
        for (auto& channel : capture_.channels) {
            channel.start = Seconds(start);
            channel.interval = Seconds(interval);
        }
    }

    [[noreturn]] void refuse(std::size_t line, std::string_view why) const {
        throw CaptureError(fmt::format("{}:{}: {}", name_, line, why));
    }

    struct Stamp {
        double seconds;
        std::size_t line;
    };

    std::string_view rest_;
    std::string_view name_;
    std::string_view line_;
    std::size_t line_number_ = 0;
    std::size_t heading_line_ = 0;
    char separator_ = 0;
    Cells cells_;
    std::vector<Heading> headings_;
    std::vector<Stamp> times_;
    Capture capture_;
};

} // namespace

Capture parse_csv(std::string_view text, std::string_view name) {
    return CsvParser(text, name).parse();
}

Capture read_csv(const std::filesystem::path& path) {
    return parse_csv(read_text_file(path), path.string());
}

} // namespace panelgate::signals
