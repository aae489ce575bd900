#pragma once

#include <string>
#include <string_view>

namespace panelgate::text {

/// For a message: about `longest` bytes of UTF-8, with the middle left out if there are more.
inline std::string shortened(std::string_view text, std::size_t longest) {
    if (text.size() <= longest) {
        return std::string(text);
    }
    const auto start_of_letter = [&](std::size_t at) {
        while (at > 0 && (static_cast<unsigned char>(text[at]) & 0xC0) == 0x80) {
            --at;
        }
        return at;
    };
    return std::string(text.substr(0, start_of_letter(longest / 2))) + "..." +
           std::string(text.substr(start_of_letter(text.size() - longest / 2)));
}

} // namespace panelgate::text
