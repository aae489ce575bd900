#include "specs/serial.hpp"

#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <cctype>

namespace panelgate::specs {

Serial::Serial(std::string_view text) {
    constexpr std::size_t longest = 64;
    if (text.empty() || text.size() > longest) {
        throw InputError(fmt::format("a serial has 1 to {} characters, and this one has {}",
                                     longest, text.size()));
    }
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (std::isalnum(code) == 0 && letter != '-' && letter != '_' && letter != '.') {
            throw InputError(
                fmt::format("character {} of the serial is not a letter, a digit, '-', '_' or '.'",
                            text_.size() + 1));
        }
        text_ += static_cast<char>(std::toupper(code));
    }
}

} // namespace panelgate::specs
