#include "reports/statistics/run_rules.hpp"

#include <algorithm>
#include <cmath>

namespace panelgate::reports {
namespace {

/// The last is beyond the line, and so are `count` in all, on its side.
bool enough_beyond(Numbers window, double line, long count) {
    const double side = window.back() < 0 ? -1 : 1;
    const auto is_beyond = [&](double each) {
        return side * each > line;
    };
    return is_beyond(window.back()) && std::ranges::count_if(window, is_beyond) >= count;
}

bool is_trend(Numbers window) {
    return std::ranges::adjacent_find(window, std::greater_equal()) == window.end() ||
           std::ranges::adjacent_find(window, std::less_equal()) == window.end();
}

bool is_zigzag(Numbers window) {
    for (std::size_t i = 2; i < window.size(); ++i) {
        if ((window[i] - window[i - 1]) * (window[i - 1] - window[i - 2]) >= 0) {
            return false;
        }
    }
    return true;
}

bool is_hugging(Numbers window) {
    return std::ranges::all_of(window, [](double each) { return std::abs(each) < 1; });
}

bool is_avoiding(Numbers window) {
    const auto [lowest, highest] = std::ranges::minmax(window);
    return lowest < 0 && highest > 0 &&
           std::ranges::all_of(window, [](double each) { return std::abs(each) > 1; });
}

struct Pattern {
    std::string_view description;
    std::size_t length;
    bool (*fits)(Numbers);
};

const Pattern& pattern_of(RunRule rule) {
    static const std::array<Pattern, 9> patterns{{
        {"beyond 3\u03c3", 1,
         [](Numbers window) {
             return enough_beyond(window, 3, 1);
         }},
        {"9 on one side", 9,
         [](Numbers window) {
             return enough_beyond(window, 0, 9);
         }},
        {"6 rising or falling", 6, is_trend},
        {"14 zigzagging", 14, is_zigzag},
        {"2 of 3 beyond 2\u03c3", 3,
         [](Numbers window) {
             return enough_beyond(window, 2, 2);
         }},
        {"4 of 5 beyond 1\u03c3", 5,
         [](Numbers window) {
             return enough_beyond(window, 1, 4);
         }},
        {"15 within 1\u03c3", 15, is_hugging},
        {"8 outside 1\u03c3", 8, is_avoiding},
        {"8 on one side", 8,
         [](Numbers window) {
             return enough_beyond(window, 0, 8);
         }},
    }};
    return patterns.at(static_cast<std::size_t>(rule));
}

} // namespace

std::string_view describe(RunRule rule) {
    return pattern_of(rule).description;
}

std::vector<std::size_t> flagged_points(RunRule rule, Numbers sigmas) {
    const Pattern& pattern = pattern_of(rule);
    std::vector<std::size_t> flagged;
    for (std::size_t end = pattern.length; end <= sigmas.size(); ++end) {
        if (pattern.fits(sigmas.subspan(end - pattern.length, pattern.length))) {
            flagged.push_back(end - 1);
        }
    }
    return flagged;
}

} // namespace panelgate::reports
