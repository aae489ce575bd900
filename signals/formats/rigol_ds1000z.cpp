#include "signals/formats/binary_file.hpp"
#include "signals/formats/scope_readers.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <cmath>

// The offsets are those that Scott Prahl's RigolWFM describes.

namespace panelgate::signals {
namespace {

namespace ds1000z_at {
constexpr std::size_t time_offset = 72;
constexpr std::size_t enabled = 88;
constexpr std::size_t depth = 116;
constexpr std::size_t gigahertz = 120;
constexpr std::size_t channels = 124;
constexpr std::size_t horizontal_size = 256;
constexpr std::size_t horizontal = 260;

// In each channel's settings.
constexpr std::size_t channel_size = 28;
constexpr std::size_t probe = 4;
constexpr std::size_t scale = 8;
constexpr std::size_t shift = 12;
constexpr std::size_t inverted = 16;
constexpr std::size_t unit = 17;
} // namespace ds1000z_at

/// The scope multiplies each code by a factor from its own calibration, which is not in the file.
struct CodeFactor {
    double value;
    /// As a share of it.
    double error;
};

/// `range` is in volts a division at the input. The three known factors come from files beside the
/// scope's CSV of the same capture, in which they differ by 1 % from channel to channel.
CodeFactor code_factor(double range) {
    for (const auto& [known, factor] : {std::pair{0.1, 1.093}, {0.2, 1.213}, {0.5, 1.517}}) {
        if (std::abs(range / known - 1) < 0.01) {
            return {factor, 0.03};
        }
    }
    return {1.25, 0.25};
}

/// From 0.01 on in steps of 1, 2 and 5.
double ds1000z_probe_ratio(int index) {
    return std::array{1.0, 2.0, 5.0}.at(index % 3) * std::pow(10, index / 3 - 2);
}

} // namespace

bool is_rigol_ds1000z(std::string_view head) {
    return head.starts_with("\x01\xFF\xFF\xFF");
}

Capture read_rigol_ds1000z(const Bytes& bytes, std::string_view name, Provenance& provenance) {
    namespace at = ds1000z_at;
    constexpr double codes_a_division = 25;
    constexpr double middle_code = 127;
    constexpr double top_code = 227;
    const BinaryFile file(bytes, name);
    const unsigned enabled = file.get<std::uint8_t>(at::enabled) & 0xFU;
    const auto count = static_cast<std::size_t>(std::popcount(enabled));
    if (count == 0) {
        file.refuse(at::enabled, "no analog channel is on; save logic channels as CSV");
    }
    const std::size_t stride = count == 3 ? 4 : count;
    // The memory is this much longer than the record, and its end holds part of an older one.
    constexpr std::size_t spare_bytes = 512;
    const std::size_t depth = file.length(at::depth);
    const std::size_t points = (depth - std::min(depth, spare_bytes)) / stride;
    const std::size_t data = file.length(at::horizontal) + file.length(at::horizontal_size);
    // The rate has only a float's digits.
    const std::string gigahertz = fmt::format("{:.6g}", file.get<float>(at::gigahertz));
    const Seconds interval(1e-9 / text::parse_number(gigahertz).value_or(0));
    const Seconds middle(1e-12 * static_cast<double>(file.get<std::int64_t>(at::time_offset)));

    Capture capture;
    double worst_error = 0;
    for (std::size_t channel = 0; channel < 4; ++channel) {
        const std::size_t settings = at::channels + channel * at::channel_size;
        if ((enabled >> channel & 1U) == 0) {
            continue;
        }
        if (file.get<std::uint8_t>(settings + at::inverted) != 0) {
            file.refuse(settings + at::inverted, "an inverted channel is not read; save it as CSV");
        }
        const double scale = file.get<float>(settings + at::scale);
        const double step = scale / codes_a_division;
        const auto factor =
            code_factor(scale / ds1000z_probe_ratio(file.get<std::uint8_t>(settings + at::probe)));
        const int unit = file.get<std::uint8_t>(settings + at::unit);
        // The last channel comes first.
        const std::size_t lane = stride - 1 - (stride == 4 ? channel : capture.channels.size());
        capture.channels.push_back(
            {.name = fmt::format("CH{}", channel + 1),
             .unit = unit < 3 ? std::array{"W", "A", "V"}.at(unit) : "",
             .start = middle - interval * (static_cast<double>(points) / 2),
             .interval = interval,
             .samples = Samples(file.interleaved(data, points, NumberType::uint8, stride, lane),
                                step * factor.value,
                                -step * middle_code - file.get<float>(settings + at::shift)),
             .accuracy = {.offset = std::abs(step) * top_code * factor.error}});
        worst_error = std::max(worst_error, factor.error);
    }
    provenance.caveat =
        fmt::format("the file lacks the scope's calibration, so levels may be off by {:.1f} "
                    "divisions, which counts as uncertainty; its CSV export is exact",
                    worst_error * top_code / codes_a_division);
    return capture;
}

} // namespace panelgate::signals
