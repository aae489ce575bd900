#include "signals/formats/binary_file.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

namespace panelgate::signals {

namespace {

class LaneSource final : public SampleSource {
public:
    LaneSource(Samples all, std::size_t stride, std::size_t lane)
        : all_(std::move(all)), stride_(stride), lane_(lane) {}

    [[nodiscard]] std::size_t size() const override { return all_.size() / stride_; }

    kernels::Codes read(std::size_t first, std::size_t count, SampleBuffer& buffer) const override {
        const auto all = all_.read(first * stride_, (first + count) * stride_, buffer);
        std::vector<float> own(count);
        for (std::size_t i = 0; i < count; ++i) {
            own[i] = all[i * stride_ + lane_];
        }
        buffer.values = std::move(own);
        return kernels::codes_of(buffer.values);
    }

private:
    Samples all_;
    std::size_t stride_;
    std::size_t lane_;
};

} // namespace

std::string BinaryFile::label(std::size_t offset, std::size_t width) const {
    const std::string field = part(offset, width, "the header").text(0, width);
    return text::as_utf8(text::trimmed(field.c_str()));
}

Bytes BinaryFile::part(std::size_t offset, std::size_t count, std::string_view what) const {
    if (offset > size() || count > size() - offset) {
        refuse(size(), fmt::format("the file is cut short: it ends here, and {} should fill {} "
                                   "bytes from byte {}",
                                   what, count, offset));
    }
    return bytes_.slice(offset, count);
}

SharedSource BinaryFile::samples(std::size_t offset, std::size_t count, NumberType type) const {
    if (count % width_of(type) != 0) {
        refuse(offset, fmt::format("{} bytes are not a whole number of samples of {} bytes", count,
                                   width_of(type)));
    }
    return packed_source(part(offset, count, "the samples"), type, order);
}

SharedSource BinaryFile::interleaved(std::size_t offset, std::size_t points, NumberType type,
                                     std::size_t stride, std::size_t lane) const {
    auto all = samples(offset, points * stride * width_of(type), type);
    return stride == 1 ? all : std::make_shared<LaneSource>(Samples(all), stride, lane);
}

void BinaryFile::refuse(std::size_t offset, std::string_view why) const {
    throw CaptureError(fmt::format("{}: byte {}: {}", name_, offset, why));
}

} // namespace panelgate::signals
