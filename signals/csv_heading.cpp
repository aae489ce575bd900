#include "signals/csv_heading.hpp"

#include "signals/text_file.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace panelgate::signals {
namespace {

struct Prefix {
    std::string_view text;
    double factor;
};

// Micro comes as 'u', as either Unicode letter, and as one byte of a Windows code page.
constexpr std::array prefixes{
    Prefix{"", 1},          Prefix{"k", 1e3},       Prefix{"m", 1e-3},     Prefix{"u", 1e-6},
    Prefix{"\u00b5", 1e-6}, Prefix{"\u03bc", 1e-6}, Prefix{"\xB5", 1e-6},  Prefix{"n", 1e-9},
    Prefix{"p", 1e-12},     Prefix{"milli", 1e-3},  Prefix{"micro", 1e-6},
};

struct Spelling {
    std::string_view text;
    std::string_view unit;
};

constexpr std::array spellings{
    Spelling{"s", "s"},       Spelling{"sec", "s"}, Spelling{"second", "s"},
    Spelling{"seconds", "s"}, Spelling{"V", "V"},   Spelling{"Volt", "V"},
    Spelling{"volts", "V"},   Spelling{"A", "A"},   Spelling{"amps", "A"},
};

std::optional<Heading> with_unit(std::string_view name, std::string_view unit) {
    for (const auto& spelling : spellings) {
        for (const auto& prefix : prefixes) {
            if (unit == std::string(prefix.text).append(spelling.text)) {
                return Heading{std::string(trimmed(name)), std::string(spelling.unit),
                               prefix.factor};
            }
        }
    }
    return std::nullopt;
}

} // namespace

Heading parse_heading(std::string_view text) {
    const auto open = text.find_last_of("([");
    if (open != std::string_view::npos && (text.ends_with(')') || text.ends_with(']'))) {
        const auto name = trimmed(text.substr(0, open));
        const auto unit = trimmed(text.substr(open + 1, text.size() - open - 2));
        return with_unit(name, unit).value_or(Heading{std::string(name), std::string(unit)});
    }
    if (const auto word = text.rfind(" in "); word != std::string_view::npos) {
        if (auto heading = with_unit(text.substr(0, word), text.substr(word + 4))) {
            return *heading;
        }
    }
    // "lane_A" and "Channel A" are names, so without brackets a bare "A" is no unit.
    const auto mark = text.find_last_of("_/ ");
    if (mark != std::string_view::npos && text.substr(mark + 1) != "A") {
        if (auto heading = with_unit(text, text.substr(mark + 1))) {
            return *heading;
        }
    }
    return {std::string(text)};
}

} // namespace panelgate::signals
