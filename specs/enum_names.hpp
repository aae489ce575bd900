#pragma once

#include "specs/input_error.hpp"
#include "specs/names.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace panelgate::specs {

/// The words for an enumeration's values, in their order.
template <typename Enum, std::size_t count>
struct EnumNames {
    std::string_view what;
    std::array<std::string_view, count> words;

    [[nodiscard]] std::string_view of(Enum value) const {
        return words.at(static_cast<std::size_t>(value));
    }

    /// Throws InputError.
    [[nodiscard]] Enum parse(std::string_view text) const {
        const auto* found = std::ranges::find(words, text);
        if (found == words.end()) {
            throw InputError(unknown_name(what, text, Names(words.begin(), words.end())));
        }
        return static_cast<Enum>(found - words.begin());
    }
};

} // namespace panelgate::specs
