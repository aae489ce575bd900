#include "specs/date.hpp"

#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <charconv>

namespace panelgate::specs {

Date parse_date(std::string_view text) {
    const auto number = [&](std::size_t at, std::size_t digits) {
        int value = 0;
        std::from_chars(text.data() + at, text.data() + at + digits, value);
        return value;
    };
    if (text.size() == 10) {
        const auto date = std::chrono::year(number(0, 4)) / number(5, 2) / number(8, 2);
        if (date.ok() && show_date(date) == text) {
            return date;
        }
    }
    throw InputError(fmt::format("'{}' is not a date of the form 2026-01-31", text));
}

std::string show_date(Date date) {
    const std::chrono::year_month_day parts(date);
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(parts.year()),
                       static_cast<unsigned>(parts.month()), static_cast<unsigned>(parts.day()));
}

} // namespace panelgate::specs
