#include "signals/formats/binary_file.hpp"
#include "signals/formats/csv/cells.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/scope_readers.hpp"
#include "text/cells.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

namespace panelgate::signals {
namespace {

/// The "KEY value;" pairs before a curve.
class Preamble {
public:
    Preamble(const BinaryFile& file, std::size_t offset, std::string_view text)
        : file_(file), offset_(offset) {
        for (const auto pair : text::split_cells(text, ';')) {
            const auto space = std::min(pair.find(' '), pair.size());
            const auto path = pair.substr(0, space);
            auto value = text::trimmed(pair.substr(space));
            if (value.size() >= 2 && value.starts_with('"') && value.ends_with('"')) {
                value = value.substr(1, value.size() - 2);
            }
            pairs_.emplace_back(text::lower_case(path.substr(path.rfind(':') + 1)), value);
        }
    }

    /// A key may be shortened, down to `shortest` letters. The last of its values holds.
    [[nodiscard]] std::string text(std::string_view key, std::size_t shortest) const {
        const std::string whole = text::lower_case(key);
        const auto found = std::find_if(pairs_.rbegin(), pairs_.rend(), [&](const auto& pair) {
            return pair.first.size() >= shortest && whole.starts_with(pair.first);
        });
        return found == pairs_.rend() ? "" : found->second;
    }

    [[nodiscard]] double number(std::string_view key, std::size_t shortest,
                                std::optional<double> otherwise = {}) const {
        const std::string value = text(key, shortest);
        const auto parsed = value.empty() ? otherwise : text::parse_number(value);
        if (!parsed) {
            refuse(fmt::format("{} is missing or not a number: {}", key, text::in_quotes(value)));
        }
        return *parsed;
    }

    [[nodiscard]] NumberType number_type() const {
        const std::string format = text("BN_FMT", 4);
        const double width = number("BYT_NR", 5);
        if (text("ENCDG", 3).starts_with("ASC")) {
            refuse("the curve is saved as text; save it as binary, or as CSV");
        }
        if (format == "FP" && width == 4) {
            return NumberType::float32;
        }
        if (format == "RI" && (width == 1 || width == 2 || width == 4)) {
            return width == 1   ? NumberType::int8
                   : width == 2 ? NumberType::int16
                                : NumberType::int32;
        }
        if (format != "RP" || (width != 1 && width != 2)) {
            refuse(fmt::format("samples of BN_FMT {} and BYT_NR {} are not read",
                               text::in_quotes(format), width));
        }
        return width == 1 ? NumberType::uint8 : NumberType::uint16;
    }

    [[noreturn]] void refuse(std::string_view why) const { file_.refuse(offset_, why); }

private:
    const BinaryFile& file_;
    std::size_t offset_;
    std::vector<std::pair<std::string, std::string>> pairs_;
};

/// Moves `offset` past the waveform.
Waveform read_waveform(BinaryFile& file, const Bytes& bytes, std::size_t& offset) {
    const std::string head = bytes.text(offset, longest_line);
    const auto curve = head.find('#', head.find(":CURV"));
    const std::size_t digits =
        curve == head.npos ? 0 : text::parse_count(head.substr(curve + 1, 1)).value_or(0);
    const auto length =
        digits == 0 ? std::nullopt : text::parse_count(head.substr(curve + 2, digits));
    if (!length) {
        file.refuse(offset,
                    "the file is cut short or damaged: no binary :CURVE follows the settings");
    }
    const Preamble preamble(file, offset, std::string_view(head).substr(0, curve));
    if (const auto unit = preamble.text("XUNIT", 3);
        !unit.empty() && text::lower_case(unit) != "s") {
        preamble.refuse(
            fmt::format("XUNIT is {}: this is a spectrum, not a waveform", text::in_quotes(unit)));
    }
    file.order = preamble.text("BYT_OR", 5) == "LSB" ? std::endian::little : std::endian::big;
    const std::size_t data = offset + curve + 2 + digits;
    const auto source = file.samples(data, *length, preamble.number_type());
    const auto points = static_cast<double>(source->size());
    // An envelope's points may be counted as pairs.
    const double stated = preamble.number("NR_PT", 4, points);
    if (stated > points) {
        preamble.refuse(
            fmt::format("NR_PT announces {} points, and the curve has {}", stated, points));
    }
    offset = data + *length;

    const double gain = preamble.number("YMULT", 3);
    const Seconds interval(preamble.number("XINCR", 3));
    const std::string description = preamble.text("WFID", 3);
    return {.name = text::as_utf8(text::trimmed(description.substr(0, description.find(',')))),
            .unit = text::as_utf8(preamble.text("YUNIT", 3)),
            .start = Seconds(preamble.number("XZERO", 3, 0)) -
                     interval * preamble.number("PT_OFF", 4, 0),
            .interval = interval,
            .samples =
                Samples(source, gain,
                        preamble.number("YZERO", 3, 0) - preamble.number("YOFF", 3, 0) * gain)};
}

} // namespace

bool is_tektronix_isf(std::string_view head) {
    return head.starts_with(":WFM") || head.starts_with("BYT_N") || head.starts_with("NR_P");
}

Capture read_tektronix_isf(const Bytes& bytes, std::string_view name) {
    BinaryFile file(bytes, name);
    Capture capture;
    // Several channels may follow one another, and a line ending may follow the last.
    for (std::size_t offset = 0;
         bytes.text(offset, 4).find_first_not_of(";\r\n") != std::string::npos;) {
        if (capture.channels.size() == most_channels) {
            file.refuse(offset, fmt::format("more than {} channels, the most that are read",
                                            most_channels));
        }
        capture.channels.push_back(read_waveform(file, bytes, offset));
    }
    return capture;
}

} // namespace panelgate::signals
