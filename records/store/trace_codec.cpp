#include "records/store/trace_codec.hpp"

#include "records/store/source.hpp"

#include <zstd.h>

#include <bit>

namespace panelgate::records {

static_assert(std::endian::native == std::endian::little);

std::string encode_samples(std::span<const float> samples) {
    const std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context(ZSTD_createCCtx(),
                                                                          ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    std::string data(ZSTD_compressBound(samples.size_bytes()), '\0');
    const auto size = ZSTD_compress2(context.get(), data.data(), data.size(), samples.data(),
                                     samples.size_bytes());
    if (ZSTD_isError(size) != 0) {
        throw StoreError(std::string("cannot compress a capture: ") + ZSTD_getErrorName(size));
    }
    data.resize(size);
    return data;
}

std::vector<float> decode_samples(std::string_view data, std::size_t count) {
    const std::size_t size = count * sizeof(float);
    if (ZSTD_getFrameContentSize(data.data(), data.size()) == size) {
        std::vector<float> samples(count);
        if (ZSTD_decompress(samples.data(), size, data.data(), data.size()) == size) {
            return samples;
        }
    }
    throw StoreError("a stored capture is damaged");
}

} // namespace panelgate::records
