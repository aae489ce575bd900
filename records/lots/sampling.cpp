#include "records/lots/sampling.hpp"

#include "specs/enum_names.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <optional>

namespace panelgate::records {
namespace {

constexpr specs::EnumNames<Severity, 3> severities{"severity", {"normal", "tightened", "reduced"}};
constexpr specs::EnumNames<Standard, 2> standards{"standard", {"z1.4", "iso2859-1"}};
constexpr specs::EnumNames<Level, 8> levels{"inspection level",
                                            {"S-1", "S-2", "S-3", "S-4", "I", "II", "III", "all"}};

constexpr std::array<std::string_view, 11> aql_texts{
    "0.065", "0.10", "0.15", "0.25", "0.40", "0.65", "1.0", "1.5", "2.5", "4.0", "6.5"};

constexpr std::string_view letters = "ABCDEFGHJKLMNPQR";
constexpr std::array sample_sizes{2,  3,   5,   8,   13,  20,  32,   50,
                                  80, 125, 200, 315, 500, 800, 1250, 2000};

struct LotRange {
    int from;
    /// One for each level.
    std::string_view letters;
};

constexpr std::array<LotRange, 15> lot_ranges{{
    {1, "AAAAAAB"},
    {9, "AAAAABC"},
    {16, "AABBBCD"},
    {26, "ABBCCDE"},
    {51, "BBCCCEF"},
    {91, "BBCDDFG"},
    {151, "BCDEEGH"},
    {281, "BCDEFHJ"},
    {501, "CCEFGJK"},
    {1201, "CDEGHKL"},
    {3201, "CDFGJLM"},
    {10'001, "CDFHKMN"},
    {35'001, "DEGJLNP"},
    {150'001, "DEGJMPQ"},
    {500'001, "DEHKNQR"},
}};

// Every table is constant along its diagonals, so one row of them describes it. Diagonal 0 is that
// of letter A and AQL 6.5, and each later letter adds one.
struct Cell {
    int ac;
    int re;
    /// An arrow: how many letters further on the plan stands.
    int move = 0;
};

using Diagonals = std::array<Cell, 11>;

constexpr Cell up{0, 0, -1};
constexpr Cell down{0, 0, 1};
constexpr Diagonals normal{
    {{0, 1}, up, down, {1, 2}, {2, 3}, {3, 4}, {5, 6}, {7, 8}, {10, 11}, {14, 15}, {21, 22}}};
constexpr Diagonals tightened{
    {down, {0, 1}, down, down, {1, 2}, {2, 3}, {3, 4}, {5, 6}, {8, 9}, {12, 13}, {18, 19}}};
constexpr Diagonals reduced_z1_4{
    {{0, 1}, up, down, {0, 2}, {1, 3}, {1, 4}, {2, 5}, {3, 6}, {5, 8}, {7, 10}, {10, 13}}};
constexpr Diagonals reduced_iso{
    {{0, 1}, up, down, down, {1, 2}, {2, 3}, {3, 4}, {5, 6}, {6, 7}, {8, 9}, {10, 11}}};

const Diagonals& table_of(Severity severity, Standard standard) {
    if (severity == Severity::reduced) {
        return standard == Standard::z1_4 ? reduced_z1_4 : reduced_iso;
    }
    return severity == Severity::normal ? normal : tightened;
}

std::optional<double> number_of(std::string_view text) {
    double number = 0;
    const char* end = text.data() + text.size();
    return std::from_chars(text.data(), end, number).ptr == end ? std::optional(number)
                                                                : std::nullopt;
}

int step_of(std::string_view text) {
    const auto* found = std::ranges::find(aql_texts, number_of(text), number_of);
    if (found == aql_texts.end()) {
        throw specs::InputError(fmt::format("'{}' is not an AQL of the tables, which have {}", text,
                                            fmt::join(aql_texts, ", ")));
    }
    return static_cast<int>(found - aql_texts.begin());
}

} // namespace

std::string_view to_string(Severity severity) {
    return severities.of(severity);
}

std::string_view to_string(Standard standard) {
    return standards.of(standard);
}

std::string_view to_string(Level level) {
    return levels.of(level);
}

Severity parse_severity(std::string_view text) {
    return severities.parse(text);
}

Standard parse_standard(std::string_view text) {
    return text == "iso" ? Standard::iso_2859 : standards.parse(text);
}

Level parse_level(std::string_view text) {
    const std::string spelled = specs::upper_case(text);
    if (spelled == "ALL") {
        return Level::all;
    }
    return levels.parse(spelled.size() == 2 && spelled[0] == 'S' ? fmt::format("S-{}", spelled[1])
                                                                 : spelled);
}

Aql::Aql(std::string_view text) : step_(step_of(text)) {}

std::string Aql::text() const {
    return std::string(aql_texts.at(step_));
}

SamplingPlan table_plan(char code_letter, Aql aql, Severity severity, Standard standard) {
    const Diagonals& table = table_of(severity, standard);
    constexpr int last = 10;
    // Beyond either end of the row, the arrows lead back to it.
    int diagonal =
        std::clamp(static_cast<int>(letters.find(code_letter)) + aql.step() - last, 0, last);
    while (table.at(diagonal).move != 0) {
        diagonal += table.at(diagonal).move;
    }
    // A reduced sample is that of two letters before.
    const int letter =
        std::max(diagonal + last - aql.step() - (severity == Severity::reduced ? 2 : 0), 0);
    return {code_letter, sample_sizes.at(letter), table.at(diagonal).ac, table.at(diagonal).re};
}

SamplingPlan sampling_plan(int lot_size, Aql aql, Level level, Severity severity,
                           Standard standard) {
    if (lot_size < 1) {
        throw specs::InputError("a lot has at least one module");
    }
    if (level == Level::all) {
        // In whole thousandths of a percent, so that 4.0 % of 25 is exactly one.
        const std::int64_t share = std::llround(number_of(aql.text()).value_or(0) * 1000);
        const auto ac = static_cast<int>(lot_size * share / 100'000);
        return {'-', lot_size, ac, ac + 1};
    }
    const auto* range = std::ranges::upper_bound(lot_ranges, lot_size, {}, &LotRange::from) - 1;
    SamplingPlan plan =
        table_plan(range->letters[static_cast<std::size_t>(level)], aql, severity, standard);
    plan.n = std::min(plan.n, lot_size);
    return plan;
}

int ac_one_step_tighter(int ac) {
    return (std::ranges::find(normal, ac, &Cell::ac) - 1)->ac;
}

} // namespace panelgate::records
