#include "signals/formats/binary_file.hpp"
#include "signals/formats/scope_readers.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <map>

namespace panelgate::signals {
namespace {

// Byte offsets in version 3.
namespace wfm_at {
constexpr std::size_t version = 2;
constexpr std::size_t bytes_per_point = 15;
constexpr std::size_t curve_buffer = 16;
constexpr std::size_t label = 40;
constexpr std::size_t extra_frames = 72;
constexpr std::size_t data_type = 122;
constexpr std::size_t gain = 168;
constexpr std::size_t offset = 176;
constexpr std::size_t unit = 188;
constexpr std::size_t sample_type = 240;
constexpr std::size_t interval = 488;
constexpr std::size_t start = 496;
constexpr std::size_t time_unit = 508;
constexpr std::size_t data_start = 822;
constexpr std::size_t data_end = 826;
constexpr std::size_t buffer_end = 834;
} // namespace wfm_at

constexpr std::size_t wfm_label_width = 32;
constexpr std::size_t wfm_unit_width = 20;

constexpr std::size_t wfm_digital = 6;

/// Each bit of a sample is a line.
Capture read_wfm_lines(const BinaryFile& file, const Bytes& words) {
    const std::size_t width = file.get<std::uint8_t>(wfm_at::bytes_per_point);
    if (width != 1 && (width != 2 || file.order != std::endian::little)) {
        file.refuse(
            wfm_at::bytes_per_point,
            fmt::format("digital waveforms of {} bytes are not read; save it as CSV", width));
    }
    Capture capture;
    for (std::size_t bit = 0; bit < 8 * width; ++bit) {
        capture.channels.push_back({.name = fmt::format("D{}", bit),
                                    .start = Seconds(file.get<double>(wfm_at::start)),
                                    .interval = Seconds(file.get<double>(wfm_at::interval)),
                                    .samples = Samples(bit_source(words, width, bit))});
    }
    return capture;
}

NumberType number_type(const BinaryFile& file) {
    static const std::map<std::size_t, NumberType> types{
        {0, NumberType::int16},   {1, NumberType::int32}, {4, NumberType::float32},
        {5, NumberType::float64}, {6, NumberType::uint8}, {7, NumberType::int8}};
    const auto type = types.find(file.length(wfm_at::sample_type));
    const std::size_t width = file.get<std::uint8_t>(wfm_at::bytes_per_point);
    if (type == types.end() || width_of(type->second) != width) {
        file.refuse(wfm_at::sample_type, fmt::format("samples of type {} and {} bytes are not read",
                                                     file.length(wfm_at::sample_type), width));
    }
    return type->second;
}

} // namespace

bool is_tektronix_wfm(std::string_view head) {
    return head.starts_with("\x0F\x0F:WFM#") || head.starts_with("\xF0\xF0:WFM#");
}

Capture read_tektronix_wfm(const Bytes& bytes, std::string_view name) {
    BinaryFile file(bytes, name);
    file.order = file.get<std::uint8_t>(0) == 0x0F ? std::endian::little : std::endian::big;
    if (const auto version = file.label(wfm_at::version, 8); version != ":WFM#003") {
        file.refuse(wfm_at::version,
                    fmt::format("this is {}, and only ':WFM#003' is read; save it as "
                                ".isf or CSV",
                                text::in_quotes(version)));
    }
    if (file.length(wfm_at::extra_frames) != 0) {
        file.refuse(wfm_at::extra_frames, "the file holds several frames; save one of them");
    }
    if (file.label(wfm_at::time_unit, wfm_unit_width) == "Hz") {
        file.refuse(wfm_at::time_unit, "this is a spectrum, not a waveform");
    }
    const std::size_t buffer = file.length(wfm_at::curve_buffer);
    const std::size_t first = file.length(wfm_at::data_start);
    const std::size_t end = file.length(wfm_at::data_end);
    if (end < first) {
        file.refuse(wfm_at::data_end, "the samples end before they start");
    }
    static_cast<void>(file.part(buffer, file.length(wfm_at::buffer_end), "the curve buffer"));
    if (file.length(wfm_at::data_type) == wfm_digital) {
        return read_wfm_lines(file, file.part(buffer + first, end - first, "the samples"));
    }
    return {
        {{.name = file.label(wfm_at::label, wfm_label_width),
          .unit = file.label(wfm_at::unit, wfm_unit_width),
          .start = Seconds(file.get<double>(wfm_at::start)),
          .interval = Seconds(file.get<double>(wfm_at::interval)),
          .samples = Samples(file.samples(buffer + first, end - first, number_type(file)),
                             file.get<double>(wfm_at::gain), file.get<double>(wfm_at::offset))}}};
}

} // namespace panelgate::signals
