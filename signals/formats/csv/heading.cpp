#include "signals/formats/csv/heading.hpp"
#include "text/words.hpp"

#include <algorithm>
#include <array>

namespace panelgate::signals {
namespace {

struct Prefix {
    std::string_view text;
    double factor;
};

constexpr std::array prefixes{
    Prefix{"", 1},          Prefix{"k", 1e3},       Prefix{"m", 1e-3},    Prefix{"u", 1e-6},
    Prefix{"\u00b5", 1e-6}, Prefix{"\u03bc", 1e-6}, Prefix{"n", 1e-9},    Prefix{"p", 1e-12},
    Prefix{"milli", 1e-3},  Prefix{"micro", 1e-6},  Prefix{"nano", 1e-9},
};

struct Spelling {
    /// In lower case. A prefix keeps its case, as m and M differ.
    std::string_view text;
    std::string_view unit;
};

constexpr std::array spellings{
    Spelling{"s", "s"},       Spelling{"sec", "s"},     Spelling{"second", "s"},
    Spelling{"seconds", "s"}, Spelling{"v", "V"},       Spelling{"volt", "V"},
    Spelling{"volts", "V"},   Spelling{"voltage", "V"}, Spelling{"a", "A"},
    Spelling{"amp", "A"},     Spelling{"amps", "A"},    Spelling{"ampere", "A"},
    Spelling{"amperes", "A"},
};

std::optional<Heading> with_unit(std::string_view name, std::string_view written) {
    // In "TIME (MS)", nobody means megaseconds.
    const std::string unit = text::lower_case(name).starts_with("time") ? text::lower_case(written)
                                                                        : std::string(written);
    for (const auto& prefix : prefixes) {
        if (!unit.starts_with(prefix.text)) {
            continue;
        }
        const auto spelling = std::ranges::find(
            spellings, text::lower_case(unit.substr(prefix.text.size())), &Spelling::text);
        if (spelling != spellings.end()) {
            return Heading{std::string(text::trimmed(name)), std::string(spelling->unit),
                           prefix.factor};
        }
    }
    return std::nullopt;
}

/// East Asian keyboards type wide brackets.
std::string with_plain_brackets(std::string text) {
    for (const auto& [wide, plain] : {std::pair<std::string_view, char>{"\uff08", '('},
                                      {"\uff09", ')'},
                                      {"\uff3b", '['},
                                      {"\uff3d", ']'}}) {
        for (auto at = text.find(wide); at != std::string::npos; at = text.find(wide, at)) {
            text.replace(at, wide.size(), 1, plain);
        }
    }
    return text;
}

/// A circuit simulator's "V(out)" or "Id(M1)", whose brackets hold no unit.
std::optional<Heading> as_circuit_probe(std::string_view text) {
    const auto open = text.find('(');
    if (open == 0 || open > 2 || !text.ends_with(')') || text[open - 1] == ' ') {
        return std::nullopt;
    }
    const std::string kind = text::lower_case(text.substr(0, open));
    if (kind != "v" && !kind.starts_with('i')) {
        return std::nullopt;
    }
    const std::string unit = kind == "v" ? "V" : "A";
    const auto inside = text.substr(open + 1, text.size() - open - 2);
    if (const auto stated = with_unit("", inside); stated && stated->unit == unit) {
        return std::nullopt;
    }
    const bool is_formula = inside.find('(') != std::string_view::npos;
    return Heading{std::string(text), is_formula ? "" : unit};
}

bool is_one_of(const std::string& name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, text::lower_case(name)) != names.end();
}

} // namespace

Heading parse_heading(std::string_view written) {
    const std::string plain = with_plain_brackets(std::string(written));
    const std::string_view text = plain;
    if (const auto probe = as_circuit_probe(text)) {
        return *probe;
    }
    const auto open = text.find_last_of("([");
    if (open != std::string_view::npos && (text.ends_with(')') || text.ends_with(']'))) {
        const auto name = text::trimmed(text.substr(0, open));
        const auto unit = text::trimmed(text.substr(open + 1, text.size() - open - 2));
        // "data[3]" is one bit of a bus.
        if (text::parse_count(unit)) {
            return {std::string(text)};
        }
        return with_unit(name, unit).value_or(Heading{std::string(name), std::string(unit)});
    }
    if (const auto word = (" " + std::string(text)).rfind(" in "); word != std::string::npos) {
        if (auto heading = with_unit(text.substr(0, word), text.substr(word + 3))) {
            return *heading;
        }
    }
    if (const auto end = text.find_first_not_of("0123456789", 2);
        text.starts_with("CH") && end > 2 && end != std::string_view::npos) {
        if (auto heading = with_unit(text.substr(0, end), text.substr(end))) {
            return *heading;
        }
    }
    // "lane_A", "Channel A" and "PWM_S" are names, so without brackets those letters are no unit.
    const auto mark = text.find_last_of("_/ ");
    if (mark != std::string_view::npos) {
        const auto unit = text.substr(mark + 1);
        auto heading = with_unit(text, unit);
        if (heading && unit != "A" && unit != "a" && unit != "S") {
            return *heading;
        }
    }
    return {std::string(text)};
}

std::optional<Heading> parse_unit(std::string_view text) {
    if (text.starts_with('(') || text.starts_with('[')) {
        const Heading heading = parse_heading(text);
        return heading.name.empty() ? std::optional(heading) : std::nullopt;
    }
    return with_unit("", text);
}

std::string written_unit(const Heading& heading) {
    const auto* prefix = std::ranges::find(prefixes, heading.factor, &Prefix::factor);
    return std::string(prefix != prefixes.end() ? prefix->text : "") + heading.unit;
}

bool names_circuit_probe(const Heading& heading) {
    return as_circuit_probe(heading.name).has_value();
}

bool names_time(const Heading& heading) {
    return heading.unit == "s" ||
           is_one_of(heading.name, {"t", "time", "timestamp", "zeit", "temps", "tiempo", "tempo"});
}

bool names_row_number(const Heading& heading) {
    return is_one_of(heading.name,
                     {"index", "sample", "samples", "sequence", "nr", "no", "no.", "#"});
}

} // namespace panelgate::signals
