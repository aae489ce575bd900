#include "text/number_column.hpp"

#include "text/words.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::text {
namespace {

/// The largest size among the values over the smallest; nothing if one is no number with that mark.
std::optional<double> spread_with(const std::vector<std::string>& cells, char decimal_mark) {
    double smallest = HUGE_VAL;
    double largest = 0;
    for (const auto& cell : cells) {
        const auto value = parse_grouped(cell, decimal_mark);
        if (!value) {
            return std::nullopt;
        }
        smallest = *value != 0 ? std::min(smallest, std::abs(*value)) : smallest;
        largest = std::max(largest, std::abs(*value));
    }
    return largest / smallest;
}

} // namespace

std::optional<double> parse_grouped(std::string cell, char decimal_mark) {
    const char grouping = decimal_mark == '.' ? ',' : '.';
    const std::size_t end = std::min(cell.find(decimal_mark), cell.size());
    const std::size_t first = cell.find_first_not_of("+-");
    if (const auto mark = cell.find(grouping); mark != std::string::npos) {
        if (mark > end || mark == first || mark - first > 3 || cell[first] == '0' ||
            (end - mark) % 4 != 0) {
            return std::nullopt;
        }
        for (std::size_t at = mark; at < cell.size(); ++at) {
            if ((cell[at] == grouping) != (at < end && (at - mark) % 4 == 0)) {
                return std::nullopt;
            }
        }
        std::erase(cell, grouping);
    }
    return parse_number(cell, decimal_mark);
}

std::optional<char> find_decimal_mark(const std::vector<std::string>& cells, char separator) {
    // Read wrongly, 914 and 1,287 lie hundreds of times further apart.
    constexpr double clearly = 30;
    const auto with_point = spread_with(cells, '.');
    const auto with_comma = spread_with(cells, ',');
    const auto count = [&](char mark) {
        return std::ranges::count_if(
            cells, [&](const std::string& cell) { return cell.find(mark) != std::string::npos; });
    };
    if (!with_point || !with_comma) {
        // Where neither fits, the commoner mark shows which cell is the odd one.
        return with_comma || (!with_point && count(',') > count('.')) ? ',' : '.';
    }
    if (*with_comma > clearly * *with_point) {
        return '.';
    }
    if (*with_point > clearly * *with_comma) {
        return ',';
    }
    if (count(',') == 0) {
        return '.';
    }
    return separator != ',' && count('.') == 0 ? std::optional(',') : std::nullopt;
}

} // namespace panelgate::text
