#include "specs/serial_mark.hpp"

#include <fmt/format.h>

#include <chrono>

namespace panelgate::specs {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::string_view month_marks = "123456789ABC";

/// I, O and U are left out.
constexpr std::string_view day_marks = "123456789ABCDEFGHJKLMNPQRSTVWXY";

bool all_digits(std::string_view text) {
    return text.find_first_not_of(digits) == std::string_view::npos;
}

/// `marks` is a year and a month, and perhaps a day.
void decode_date(std::string_view marks, int first_year, SerialMark& mark) {
    const auto month = month_marks.find(marks[1]);
    const auto day = marks.size() > 2 ? day_marks.find(marks[2]) : 0;
    if (all_digits(marks.substr(0, 1)) && month != std::string_view::npos &&
        day != std::string_view::npos) {
        const int year = first_year + (marks[0] - '0' + 10 - first_year % 10) % 10;
        if ((std::chrono::year(year) / static_cast<int>(month + 1) / static_cast<int>(day + 1))
                .ok()) {
            mark.made = fmt::format("{}-{:02}{}", year, month + 1,
                                    marks.size() > 2 ? fmt::format("-{:02}", day + 1) : "");
            return;
        }
    }
    mark.misfit = fmt::format("'{}' in it is not a date", marks);
}

/// Three digits of size, the year, the month, and eight characters of number.
SerialMark decode_lg(const SerialFormat& format, std::string_view text) {
    if (text.size() != 13 || !all_digits(text.substr(0, 3))) {
        return {.misfit = "an LG lot mark has 13 characters, and begins with three digits of size"};
    }
    SerialMark mark{.size = fmt::format("{}.{}", text.substr(0, 2), text[2])};
    decode_date(text.substr(3, 2), format.first_year, mark);
    if (!text.starts_with(format.size)) {
        mark.misfit =
            fmt::format("it is the mark of a {}-inch module, and this model's begin with {}",
                        mark.size, format.size);
    }
    return mark;
}

/// Seven characters of the maker's own, the year, month and day, the line, and four of number.
SerialMark decode_cmo(const SerialFormat& format, std::string_view text) {
    if (text.size() != 15 || !all_digits(text.substr(10, 1))) {
        return {.misfit =
                    "a CMO serial ID has 15 characters, of which the 11th is the line's number"};
    }
    SerialMark mark{.line = std::string(text.substr(10, 1))};
    decode_date(text.substr(7, 3), format.first_year, mark);
    return mark;
}

} // namespace

SerialMark decode_serial(const SerialFormat& format, const Serial& serial) {
    return format.scheme == "lg" ? decode_lg(format, serial.text())
                                 : decode_cmo(format, serial.text());
}

} // namespace panelgate::specs
