#include "signals/formats/csv/cells.hpp"
#include "text/cells.hpp"
#include "text/words.hpp"

#include <algorithm>
#include <chrono>

namespace panelgate::signals {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// Whether the text starts like the pattern, in which 0 is any digit and T may be a space.
bool starts_like(std::string_view text, std::string_view pattern) {
    return text.size() >= pattern.size() &&
           std::equal(pattern.begin(), pattern.end(), text.begin(), [](char wanted, char found) {
               return wanted == '0' ? found >= '0' && found <= '9'
                                    : found == wanted || (wanted == 'T' && found == ' ');
           });
}

int field(std::string_view text, std::size_t at, std::size_t width) {
    return static_cast<int>(text::parse_count(text.substr(at, width)).value_or(0));
}

std::optional<std::chrono::minutes> parse_zone(std::string_view zone) {
    if (zone.empty() || zone == "Z") {
        return std::chrono::minutes(0);
    }
    const auto digits = zone.substr(1);
    const bool fits = digits.size() == 5 ? starts_like(digits, "00:00")
                                         : digits.size() == 4 && starts_like(digits, "0000");
    if (!fits || (zone[0] != '+' && zone[0] != '-')) {
        return std::nullopt;
    }
    const std::chrono::minutes ahead(60 * field(digits, 0, 2) +
                                     field(digits, digits.size() - 2, 2));
    return zone.starts_with('+') ? ahead : -ahead;
}

} // namespace

std::optional<Stamp> parse_stamp(std::string_view cell) {
    using namespace std::chrono;
    constexpr std::string_view pattern = "0000-00-00T00:00:00";
    if (!starts_like(cell, pattern)) {
        return std::nullopt;
    }
    const year_month_day date = year(field(cell, 0, 4)) / field(cell, 5, 2) / field(cell, 8, 2);
    std::string_view rest = cell.substr(pattern.size());
    std::optional<double> fraction = 0;
    if (rest.starts_with('.') || rest.starts_with(',')) {
        const auto end = std::min(rest.find_first_not_of(decimal_digits, 1), rest.size());
        fraction = text::parse_cell(rest.substr(0, end));
        rest.remove_prefix(end);
    }
    const auto zone = parse_zone(rest);
    if (!date.ok() || !fraction || !zone) {
        return std::nullopt;
    }
    const seconds since_epoch = sys_days(date).time_since_epoch() + hours(field(cell, 11, 2)) +
                                minutes(field(cell, 14, 2)) + seconds(field(cell, 17, 2)) - *zone;
    return Stamp{since_epoch.count(), *fraction};
}

Digits digits_of(std::string_view cell) {
    Digits digits;
    bool after_mark = false;
    bool after_e = false;
    for (const char letter : cell) {
        if (letter < '0' || letter > '9') {
            after_mark = after_mark || letter == '.' || letter == ',';
            after_e = after_e || letter == 'e' || letter == 'E';
        } else if (after_e) {
            ++digits.in_exponent;
        } else {
            digits.decimals += after_mark ? 1 : 0;
            digits.significant += letter != '0' || digits.significant > 0 ? 1 : 0;
        }
    }
    return digits;
}

} // namespace panelgate::signals
