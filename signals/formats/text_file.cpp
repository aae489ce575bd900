#include "signals/formats/text_file.hpp"

#include "signals/capture_error.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::signals {
namespace {

Bytes transcode(const Bytes& file, const char* encoding, std::string_view name) {
    text::Converter converter(encoding);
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
    const char* encoding = text::wide_encoding(file.text(0, text::telling_bytes));
    Bytes text = encoding != nullptr ? transcode(file, encoding, name) : file;
    // An editor that keeps the mark as text adds a second.
    while (text.text(0, 3) == "\xEF\xBB\xBF") {
        text = text.slice(3);
    }
    if (const auto zero = text.text(0, text::telling_bytes).find('\0'); zero != std::string::npos) {
        throw CaptureError(fmt::format(
            "{}: not text (byte {} is zero), and in no format that is known. A scope's own format, "
            "such as Siglent's .bin, must be saved as CSV; only a file of bare samples without a "
            "header is read with --raw and --rate",
            name, zero));
    }
    return text;
}

std::optional<double> parse_rate(std::string_view text) {
    text = text::trimmed(text);
    for (const std::string_view unit : {"hz", "sa/s", "s/s", "sps"}) {
        if (text::lower_case(text).ends_with(unit)) {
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
    const double rate = text::parse_number(text::trimmed(text)).value_or(0) * factor;
    return rate >= 1e-9 && rate <= 1e18 ? std::optional(rate) : std::nullopt;
}

} // namespace panelgate::signals
