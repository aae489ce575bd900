#include "signals/formats/binary_file.hpp"
#include "signals/formats/scope_readers.hpp"

#include <fmt/format.h>
#include <libdeflate.h>

#include <cmath>
#include <map>

// Blocks of settings, most of them packed, and then the samples. The layout is the one that Scott
// Prahl's RigolWFM describes.

namespace panelgate::signals {
namespace {

constexpr std::size_t dho_first_block = 24;
constexpr std::size_t dho_block_header = 12;
constexpr std::size_t dho_data_header = 40;

/// The type of a channel's block tells the series.
enum DhoSeries { dho800 = 5, dho1000 = 9 };

struct DhoChannel {
    bool enabled;
    double volts_a_division;
    double offset;
};

class DhoReader {
public:
    DhoReader(const Bytes& bytes, std::string_view name) : file_(bytes, name), name_(name) {}

    Capture read(Provenance& provenance) {
        constexpr double codes_a_division = 7500;
        constexpr double middle_code = 32768;
        const std::size_t header = find_data(read_blocks());
        const std::size_t points = file_.length(header + 24);
        const std::size_t stride = stride_at(header);
        std::erase_if(channels_, [](const auto& each) { return !each.second.enabled; });
        if (channels_.empty() || (stride != channels_.size() && stride != 4)) {
            file_.refuse(header, "the samples do not fit the channels that are on; save the "
                                 "capture as .bin or CSV");
        }
        const Seconds interval((series_ == dho800 ? 0.8e-9 : 10e-9) *
                               static_cast<double>(file_.length(header + 16)));
        Capture capture;
        for (const auto& [number, channel] : channels_) {
            const double step = channel.volts_a_division / codes_a_division;
            const std::size_t lane = stride == 4 ? number - 1 : capture.channels.size();
            capture.channels.push_back(
                {.name = fmt::format("CH{}", number),
                 .unit = "V",
                 .start = interval * (static_cast<double>(points) / -2),
                 .interval = interval,
                 .samples = Samples(file_.interleaved(header + dho_data_header, points,
                                                      NumberType::uint16, stride, lane),
                                    step, -step * middle_code - channel.offset)});
        }
        provenance.time_base += ", with the trigger taken to be at the middle";
        if (!is_proven_) {
            provenance.caveat =
                "the scale of this series or probe ratio is inferred: check a known "
                "level, or save the capture as .bin";
        }
        return capture;
    }

private:
    /// Returns where they end.
    std::size_t read_blocks() {
        for (std::size_t at = dho_first_block;;) {
            const auto field = [&](std::size_t index) -> std::size_t {
                return file_.get<std::uint16_t>(at + 2 * index);
            };
            if (field(4) == 0) {
                return at;
            }
            if (field(0) >= 1 && field(0) <= 4 && (field(1) == dho800 || field(1) == dho1000)) {
                series_ = field(1) == dho800 ? dho800 : dho1000;
                channels_[field(0)] = channel_in(unpacked(at, field(3), field(2)));
            }
            at += dho_block_header + field(4);
        }
    }

    [[nodiscard]] BinaryFile unpacked(std::size_t block, std::size_t packed_size,
                                      std::size_t size) const {
        const Bytes packed =
            file_.part(block + dho_block_header, packed_size, "a block of settings");
        if (packed_size == size) {
            return {packed, name_};
        }
        const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
            libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
        std::string content(size, '\0');
        if (libdeflate_zlib_decompress(inflater.get(), packed.text(0, packed_size).data(),
                                       packed_size, content.data(), size,
                                       nullptr) != LIBDEFLATE_SUCCESS) {
            file_.refuse(block, "a channel's settings are damaged");
        }
        return {Bytes::of(content), name_};
    }

    /// Its scale and its offset are in nanovolts at the input.
    DhoChannel channel_in(const BinaryFile& block) {
        constexpr std::size_t ratio_from_end = 20;
        constexpr std::size_t ratio_of_one = 12;
        constexpr std::size_t ratio_of_ten = 15;
        const bool enabled = block.get<std::uint8_t>(0) != 0;
        const auto scale = static_cast<double>(block.get<std::int64_t>(1));
        const auto offset = static_cast<double>(block.get<std::int64_t>(38));
        // The ratios go up in steps of 1, 2 and 5.
        const std::size_t ratio =
            series_ == dho800 ? block.length(block.size() - ratio_from_end) : ratio_of_ten;
        if (enabled && ratio > ratio_of_ten) {
            file_.refuse(dho_first_block,
                         "a probe ratio above 10 is not read; save the capture as .bin or CSV");
        }
        is_proven_ = is_proven_ && (!enabled || ratio == ratio_of_one);
        const double volts =
            1e-9 * std::array{1.0, 2.0, 5.0}.at(ratio % 3) *
            std::pow(10, static_cast<int>(ratio / 3) - static_cast<int>(ratio_of_one / 3));
        return {enabled, scale * volts, offset * volts};
    }

    /// The samples of all channels, over those of one. The first may be a few too many.
    [[nodiscard]] std::size_t stride_at(std::size_t header) const {
        const std::size_t points = file_.length(header + 24);
        return points == 0 ? 0 : (file_.get<std::uint64_t>(header) + points / 2) / points;
    }

    /// Zeros lie before it, and its own first bytes may be zero too.
    [[nodiscard]] std::size_t find_data(std::size_t from) const {
        const std::string padding =
            file_.part(from, std::min<std::size_t>(file_.size() - from, 1 << 20), "the padding")
                .text(0, std::string::npos);
        const std::size_t first = from + std::min(padding.find_first_not_of('\0'), padding.size());
        for (std::size_t header = first; header + 4 > first; --header) {
            if (file_.length(header + 24) == file_.length(header + 28) && stride_at(header) >= 1 &&
                stride_at(header) <= 4) {
                return header;
            }
        }
        file_.refuse(first, "the header of the samples is damaged");
    }

    BinaryFile file_;
    std::string_view name_;
    DhoSeries series_ = dho800;
    /// By their numbers, from 1.
    std::map<std::size_t, DhoChannel> channels_;
    /// The scale is of the kind that has been compared with the scope's own export.
    bool is_proven_ = true;
};

} // namespace

bool is_rigol_dho(std::string_view head) {
    if (head.size() < dho_first_block || !head.starts_with(std::string_view("\x02\0\0\0", 4))) {
        return false;
    }
    // The length of the settings stands twice, once with their header.
    const BinaryFile file(Bytes::of(std::string(head)), "");
    return file.length(8) > file.length(20) &&
           file.length(8) - file.length(20) <= dho_first_block &&
           file.length(20) > dho_block_header;
}

Capture read_rigol_dho(const Bytes& bytes, std::string_view name, Provenance& provenance) {
    return DhoReader(bytes, name).read(provenance);
}

} // namespace panelgate::signals
