#include "signals/formats/text_file.hpp"

#include "signals/capture_error.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace panelgate::signals {
namespace {

using namespace std::string_view_literals;

class Converter {
public:
    explicit Converter(const char* from) : handle_(iconv_open("UTF-8", from)) {
        if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
            throw CaptureError(fmt::format("this system cannot convert text from {}", from));
        }
    }

    ~Converter() { iconv_close(handle_); }

    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;

    /// Converts as much as it can, and removes that from `text`.
    std::string take(std::string_view& text) {
        std::string result(3 * text.size(), '\0');
        // iconv does not write to its input, although its signature says that it may.
        char* in = const_cast<char*>(text.data());
        char* out = result.data();
        std::size_t in_left = text.size();
        std::size_t out_left = result.size();
        iconv(handle_, &in, &in_left, &out, &out_left);
        text.remove_prefix(text.size() - in_left);
        result.resize(result.size() - out_left);
        return result;
    }

private:
    iconv_t handle_;
};

/// Null for UTF-8 and the code pages. Without a mark, zeros in every other byte give UTF-16 away.
const char* wide_encoding(std::string_view head) {
    if (head.starts_with("\xFF\xFE\0\0"sv) || head.starts_with("\0\0\xFE\xFF"sv)) {
        return "UTF-32";
    }
    if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) {
        return "UTF-16";
    }
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i) {
        zeros.at(i % 2) += head[i] == 0 ? 1 : 0;
    }
    if (std::ranges::min(zeros) == 0 && std::ranges::max(zeros) > head.size() * 2 / 5) {
        return zeros[0] == 0 ? "UTF-16LE" : "UTF-16BE";
    }
    return nullptr;
}

Bytes transcode(const Bytes& file, const char* encoding, std::string_view name) {
    Converter converter(encoding);
    Bytes text;
    std::vector<char> buffer;
    for (std::size_t done = 0; done < file.size();) {
        auto block = file.read(done, std::size_t{1} << 20, buffer);
        const std::size_t offered = block.size();
        text.append(Bytes::keep(converter.take(block)));
        if (block.size() == offered) {
            throw CaptureError(fmt::format("{}: damaged {} at byte {}", name, encoding, done));
        }
        done += offered - block.size();
    }
    return text;
}

} // namespace

Bytes decode_text(const Bytes& file, std::string_view name) {
    constexpr std::size_t telling_bytes = 512;
    const char* encoding = wide_encoding(file.text(0, telling_bytes));
    Bytes text = encoding != nullptr ? transcode(file, encoding, name) : file;
    // An editor that keeps the mark as text adds a second.
    while (text.text(0, 3) == "\xEF\xBB\xBF") {
        text = text.slice(3);
    }
    if (const auto zero = text.text(0, telling_bytes).find('\0'); zero != std::string::npos) {
        throw CaptureError(fmt::format(
            "{}: not text (byte {} is zero), and not a sigrok, Tektronix, LeCroy, Keysight or "
            "Rigol .bin file; for bare samples give --raw and --rate",
            name, zero));
    }
    return text;
}

std::string as_utf8(std::string_view text) {
    std::string_view rest = text;
    if (std::string same = Converter("UTF-8").take(rest); rest.empty()) {
        return same;
    }
    Converter converter("CP1252");
    std::string result = converter.take(text);
    while (!text.empty()) {
        text.remove_prefix(1);
        result += '?' + converter.take(text);
    }
    return result;
}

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

std::optional<double> parse_rate(std::string_view text) {
    text = trimmed(text);
    for (const std::string_view unit : {"hz", "sa/s", "s/s", "sps"}) {
        if (lower_case(text).ends_with(unit)) {
            text.remove_suffix(unit.size());
            break;
        }
    }
    double factor = 1;
    for (const auto& [prefix, each] : {std::pair{'k', 1e3}, {'K', 1e3}, {'M', 1e6}, {'G', 1e9}}) {
        if (factor == 1 && text.ends_with(prefix)) {
            text.remove_suffix(1);
            factor = each;
        }
    }
    const double rate = parse_number(trimmed(text)).value_or(0) * factor;
    return rate >= 1e-9 && rate <= 1e18 ? std::optional(rate) : std::nullopt;
}

std::string in_quotes(std::string_view text) {
    std::string shown(text.substr(0, 40));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
    return "'" + as_utf8(shown) + "'";
}

} // namespace panelgate::signals
