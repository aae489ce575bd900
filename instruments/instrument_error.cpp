#include "instruments/instrument_error.hpp"

#include <fmt/format.h>

namespace panelgate::instruments {

std::string quote_reply(std::string_view reply) {
    constexpr std::size_t longest = 120;
    std::string text = "'";
    for (const char letter : reply.substr(0, longest)) {
        const auto code = static_cast<unsigned char>(letter);
        text +=
            code >= ' ' && code <= '~' ? std::string(1, letter) : fmt::format("\\x{:02x}", code);
    }
    return text + (reply.size() > longest ? "...'" : "'");
}

} // namespace panelgate::instruments
