#include "records/store/trace_codec.hpp"

#include "records/store/source.hpp"

#include <zstd.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace panelgate::records {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr const char* as_floats = "f32le+zstd";
constexpr const char* as_bytes = "u8+levels+zstd";
constexpr const char* as_words = "u16le+levels+zstd";
constexpr std::size_t most_levels = 1 << 16;

struct Coded {
    std::vector<std::uint16_t> codes;
    /// The bits of each code's float, in the order that they first came.
    std::vector<std::uint32_t> levels;
};

/// Nothing if there are too many levels for codes to save anything.
std::optional<Coded> to_codes(std::span<const float> samples) {
    const std::size_t most = std::min(most_levels, samples.size() / 3);
    // An open hash table of codes plus one, which is never more than half full.
    const std::size_t mask = std::bit_ceil(2 * most + 2) - 1;
    std::vector<std::uint32_t> slots(mask + 1);
    Coded coded{std::vector<std::uint16_t>(samples.size()), {}};
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const auto bits = std::bit_cast<std::uint32_t>(samples[i]);
        std::size_t slot = (bits * 0x9E3779B97F4A7C15U >> 40) & mask;
        while (slots[slot] != 0 && coded.levels[slots[slot] - 1] != bits) {
            slot = (slot + 1) & mask;
        }
        if (slots[slot] == 0) {
            if (coded.levels.size() == most) {
                return std::nullopt;
            }
            coded.levels.push_back(bits);
            slots[slot] = static_cast<std::uint32_t>(coded.levels.size());
        }
        coded.codes[i] = static_cast<std::uint16_t>(slots[slot] - 1);
    }
    return coded;
}

template <typename Items>
std::string_view bytes_of(const Items& items) {
    return {reinterpret_cast<const char*>(items.data()), std::span(items).size_bytes()};
}

std::string compressed(std::string_view bytes) {
    const std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context(ZSTD_createCCtx(),
                                                                          ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    // Short matches in noise cost more than the bytes that they stand for.
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_minMatch, 7);
    std::string data(ZSTD_compressBound(bytes.size()), '\0');
    const auto size =
        ZSTD_compress2(context.get(), data.data(), data.size(), bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) {
        throw StoreError(std::string("cannot compress a capture: ") + ZSTD_getErrorName(size));
    }
    data.resize(size);
    return data;
}

[[noreturn]] void refuse_damaged_capture() {
    throw StoreError("a stored capture is damaged");
}

std::string expanded(std::string_view data, std::size_t least, std::size_t most) {
    const auto size = ZSTD_getFrameContentSize(data.data(), data.size());
    if (size < least || size > most) {
        refuse_damaged_capture();
    }
    std::string bytes(size, '\0');
    if (ZSTD_decompress(bytes.data(), size, data.data(), data.size()) != size) {
        refuse_damaged_capture();
    }
    return bytes;
}

std::vector<float> floats_in(std::string_view bytes) {
    if (bytes.size() % sizeof(float) != 0) {
        refuse_damaged_capture();
    }
    std::vector<float> floats(bytes.size() / sizeof(float));
    std::ranges::copy(bytes, reinterpret_cast<char*>(floats.data()));
    return floats;
}

template <typename Code>
std::vector<float> from_codes(std::string_view data, std::size_t count) {
    const std::size_t size = count * sizeof(Code);
    const std::string bytes = expanded(data, size, size + most_levels * sizeof(float));
    const std::vector<float> levels = floats_in(std::string_view(bytes).substr(size));
    std::vector<float> samples(count);
    for (std::size_t i = 0; i < count; ++i) {
        Code code = 0;
        std::memcpy(&code, bytes.data() + i * sizeof(Code), sizeof(Code));
        if (code >= levels.size()) {
            refuse_damaged_capture();
        }
        samples[i] = levels[code];
    }
    return samples;
}

} // namespace

EncodedSamples encode_samples(std::span<const float> samples) {
    const auto coded = to_codes(samples);
    if (!coded) {
        return {as_floats, compressed(bytes_of(samples))};
    }
    const bool fits_a_byte = coded->levels.size() <= 256;
    std::string bytes = fits_a_byte ? std::string(coded->codes.begin(), coded->codes.end())
                                    : std::string(bytes_of(coded->codes));
    return {fits_a_byte ? as_bytes : as_words, compressed(bytes.append(bytes_of(coded->levels)))};
}

std::vector<float> decode_samples(const EncodedSamples& encoded, std::size_t count) {
    constexpr std::size_t most_samples = 1 << 28;
    const std::string encoding = encoded.encoding.substr(0, encoded.encoding.find(';'));
    if (count > most_samples) {
        refuse_damaged_capture();
    }
    if (encoding == as_bytes) {
        return from_codes<std::uint8_t>(encoded.data, count);
    }
    if (encoding == as_words) {
        return from_codes<std::uint16_t>(encoded.data, count);
    }
    if (encoding != as_floats) {
        throw StoreError("a stored capture has an encoding that this release does not know");
    }
    return floats_in(expanded(encoded.data, count * sizeof(float), count * sizeof(float)));
}

} // namespace panelgate::records
