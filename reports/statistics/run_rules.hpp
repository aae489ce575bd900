#pragma once

#include "reports/statistics/process.hpp"

#include <array>
#include <string_view>

namespace panelgate::reports {

/// Nelson's eight, in his order. Western Electric's are his first, fifth and sixth, and the last.
enum class RunRule {
    beyond_three,
    nine_on_a_side,
    six_trending,
    fourteen_zigzagging,
    two_of_three,
    four_of_five,
    fifteen_hugging,
    eight_avoiding,
    eight_on_a_side
};

inline constexpr std::array western_electric{RunRule::beyond_three, RunRule::two_of_three,
                                             RunRule::four_of_five, RunRule::eight_on_a_side};

std::string_view describe(RunRule rule);

/// The indices of the points that complete the rule's pattern. `sigmas` are from the centre line.
std::vector<std::size_t> flagged_points(RunRule rule, Numbers sigmas);

} // namespace panelgate::reports
