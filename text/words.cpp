#include "text/words.hpp"

#include "text/encoding.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>

namespace panelgate::text {

std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t\r");
    if (first == std::string_view::npos) {
        return {};
    }
    return text.substr(first, text.find_last_not_of(" \t\r") - first + 1);
}

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return result;
}

std::optional<double> parse_number(std::string_view text, char decimal_mark) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    const fast_float::parse_options options(fast_float::chars_format::general, decimal_mark);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = fast_float::from_chars_advanced(text.data(), end, value, options);
    return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
    std::uint64_t value = 0;
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

std::string in_quotes(std::string_view text) {
    std::string shown(text.substr(0, 40));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
    return "'" + as_utf8(shown) + "'";
}

} // namespace panelgate::text
