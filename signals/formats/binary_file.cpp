#include "signals/formats/binary_file.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

namespace panelgate::signals {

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

void BinaryFile::refuse(std::size_t offset, std::string_view why) const {
    throw CaptureError(fmt::format("{}: byte {}: {}", name_, offset, why));
}

} // namespace panelgate::signals
