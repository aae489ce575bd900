#include "signals/formats/binary_file.hpp"
#include "signals/formats/limits.hpp"
#include "signals/formats/scope_readers.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::signals {
namespace {

// Byte offsets in a waveform's header.
namespace bin_at {
constexpr std::size_t buffers = 8;
constexpr std::size_t points = 12;
constexpr std::size_t interval = 32;
constexpr std::size_t origin = 40;
constexpr std::size_t time_unit = 48;
constexpr std::size_t unit = 52;
constexpr std::size_t label = 112;
} // namespace bin_at

constexpr std::size_t label_width = 16;
constexpr std::size_t shortest_buffer_header = 12;

enum UnitCode { volts = 1, amperes = 4, hertz = 6 };

enum BufferType { normal = 1, maximum = 2, minimum = 3, rigol_pod = 5, digital = 6 };

class BinReader {
public:
    BinReader(const Bytes& bytes, std::string_view name)
        : file_(bytes, name), is_rigol_(bytes.text(0, 2) == "RG"),
          has_wide_sizes_(bytes.text(2, 2) == "03") {}

    Capture read() {
        const std::size_t count_at = has_wide_sizes_ ? 12 : 8;
        const std::size_t waveforms = file_.length(count_at);
        position_ = count_at + 4;
        for (std::size_t i = 0; i < waveforms; ++i) {
            read_waveform();
        }
        return capture_;
    }

private:
    void read_waveform() {
        const std::size_t header = position_;
        if (file_.length(header) < bin_at::label + label_width ||
            file_.length(header + bin_at::buffers) == 0) {
            file_.refuse(header, "the header of a waveform is damaged");
        }
        if (file_.length(header + bin_at::time_unit) == hertz) {
            file_.refuse(header + bin_at::time_unit, "this is a spectrum, not a waveform");
        }
        const std::size_t unit = file_.length(header + bin_at::unit);
        const auto origin = file_.get<double>(header + bin_at::origin);
        const Waveform wave{.name = file_.label(header + bin_at::label, label_width),
                            .unit = unit == volts     ? "V"
                                    : unit == amperes ? "A"
                                                      : "",
                            // Rigol gives the time from the first sample to the trigger.
                            .start = Seconds(is_rigol_ ? -origin : origin),
                            .interval = Seconds(file_.get<double>(header + bin_at::interval))};
        position_ += file_.length(header);
        for (std::size_t i = 0; i < file_.length(header + bin_at::buffers); ++i) {
            read_buffer(wave, file_.length(header + bin_at::points));
        }
    }

    void read_buffer(Waveform wave, std::size_t points) {
        const std::size_t header = position_;
        const int type = file_.get<std::uint16_t>(header + 4);
        const std::size_t width = file_.get<std::uint16_t>(header + 6);
        const std::size_t size = file_.length(header + 8);
        if (file_.length(header) < shortest_buffer_header || size != points * width) {
            file_.refuse(header,
                         fmt::format("a buffer of {} bytes does not hold {} points of {} bytes",
                                     size, points, width));
        }
        const std::size_t data = header + file_.length(header);
        position_ = data + size;
        if (type == digital && (width == 1 || width == 2)) {
            const std::string pod = wave.name;
            wave.unit.clear();
            for (std::size_t bit = 0; bit < 8 * width; ++bit) {
                wave.name = fmt::format("{}[{}]", pod, bit);
                add(wave, bit_source(file_.part(data, size, "the samples"), width, bit));
            }
        } else if (is_rigol_ && type == rigol_pod && width == sizeof(float)) {
            const Bytes words = pod_words(data, size);
            wave.unit.clear();
            for (std::size_t bit = 0; bit < 16; ++bit) {
                wave.name = fmt::format("D{}", bit);
                add(wave, bit_source(words, sizeof(std::uint16_t), bit));
            }
        } else if (type >= normal && type <= minimum && width == sizeof(float)) {
            wave.name += type == maximum ? " max" : type == minimum ? " min" : "";
            add(wave, file_.samples(data, size, NumberType::float32));
        } else {
            file_.refuse(
                header + 4,
                fmt::format("buffers of type {} with {} bytes a point are not read", type, width));
        }
    }

    /// Rigol writes the sixteen lines of its logic pod as a whole number in a float.
    [[nodiscard]] Bytes pod_words(std::size_t data, std::size_t size) const {
        const Samples numbers(file_.samples(data, size, NumberType::float32));
        Bytes words;
        SampleBuffer buffer;
        std::vector<std::uint16_t> some;
        for (std::size_t first = 0; first < numbers.size(); first += block_size) {
            some.clear();
            for (const float number :
                 numbers.read(first, std::min(first + block_size, numbers.size()), buffer)) {
                if (!(number >= 0 && number <= UINT16_MAX) || number != std::floor(number)) {
                    file_.refuse(data + (first + some.size()) * sizeof number,
                                 fmt::format("{} is no state of sixteen logic lines", number));
                }
                some.push_back(static_cast<std::uint16_t>(number));
            }
            words.append(Bytes::keep(some.data(), some.size()));
        }
        return words;
    }

    void add(Waveform wave, SharedSource source) {
        if (capture_.channels.size() == most_channels) {
            file_.refuse(position_, fmt::format("more than {} channels, the most that are read",
                                                most_channels));
        }
        wave.samples = Samples(std::move(source));
        capture_.channels.push_back(std::move(wave));
    }

    BinaryFile file_;
    bool is_rigol_;
    bool has_wide_sizes_;
    std::size_t position_ = 0;
    Capture capture_;
};

} // namespace

bool is_keysight_bin(std::string_view head) {
    const auto magic = head.substr(0, 4);
    // A text file may begin with these letters too, but holds no zero.
    return (magic == "AG10" || magic == "AG01" || magic == "AG03" || magic == "RG01" ||
            magic == "RG03") &&
           head.find('\0') != std::string_view::npos;
}

Capture read_keysight_bin(const Bytes& bytes, std::string_view name) {
    return BinReader(bytes, name).read();
}

} // namespace panelgate::signals
