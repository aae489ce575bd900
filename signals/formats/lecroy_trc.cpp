#include "signals/formats/binary_file.hpp"
#include "signals/formats/scope_readers.hpp"

#include <fmt/format.h>

namespace panelgate::signals {
namespace {

// Byte offsets from "WAVEDESC".
namespace trc_at {
constexpr std::size_t sample_width = 32;
constexpr std::size_t byte_order = 34;
constexpr std::size_t first_block_length = 36;
constexpr std::size_t data_length = 60;
constexpr std::size_t points = 116;
constexpr std::size_t segments = 144;
constexpr std::size_t gain = 156;
constexpr std::size_t offset = 160;
constexpr std::size_t interval = 176;
constexpr std::size_t start = 180;
constexpr std::size_t unit = 196;
constexpr std::size_t time_unit = 244;
constexpr std::size_t source = 344;
} // namespace trc_at

constexpr std::size_t unit_width = 48;
constexpr std::size_t most_inputs = 8;

/// A block length, and the echo of a query, may stand before it.
std::size_t find_descriptor(std::string_view head) {
    const auto start = head.substr(0, 64).find("WAVEDESC");
    const bool is_binary = head.find('\0') != std::string_view::npos;
    return is_binary ? start : std::string_view::npos;
}

} // namespace

bool is_lecroy_trc(std::string_view head) {
    return find_descriptor(head) != std::string_view::npos;
}

Capture read_lecroy_trc(const Bytes& bytes, std::string_view name) {
    BinaryFile file(bytes, name);
    const std::size_t base = bytes.text(0, 64).find("WAVEDESC");
    if (base == std::string::npos) {
        file.refuse(0, "there is no WAVEDESC block");
    }
    file.order = file.get<std::uint16_t>(base + trc_at::byte_order) == 0 ? std::endian::big
                                                                         : std::endian::little;
    if (file.length(base + trc_at::segments) > 1) {
        file.refuse(base + trc_at::segments, "the file holds several segments; save one of them");
    }
    if (file.label(base + trc_at::time_unit, unit_width) == "Hz") {
        file.refuse(base + trc_at::time_unit, "this is a spectrum, not a waveform");
    }
    std::size_t data = base;
    for (std::size_t field = trc_at::first_block_length; field < trc_at::data_length; field += 4) {
        data += file.length(base + field);
    }
    const auto type = file.get<std::uint16_t>(base + trc_at::sample_width) == 0 ? NumberType::int8
                                                                                : NumberType::int16;
    const auto source = file.samples(data, file.length(base + trc_at::data_length), type);
    if (const std::size_t points = file.length(base + trc_at::points); points != source->size()) {
        file.refuse(base + trc_at::points,
                    fmt::format("the header announces {} points, and the data hold {}", points,
                                source->size()));
    }
    const std::size_t input = file.get<std::uint16_t>(base + trc_at::source);
    return {{{.name = input < most_inputs ? fmt::format("C{}", input + 1) : "",
              .unit = file.label(base + trc_at::unit, unit_width),
              .start = Seconds(file.get<double>(base + trc_at::start)),
              .interval = Seconds(file.get<float>(base + trc_at::interval)),
              .samples = Samples(source, file.get<float>(base + trc_at::gain),
                                 -file.get<float>(base + trc_at::offset))}}};
}

} // namespace panelgate::signals
