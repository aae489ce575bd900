#pragma once

#include "signals/waveform/sources.hpp"
#include "signals/waveform/waveform.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace panelgate::signals {

/// Reads the fields of a scope's file. Whatever lies beyond its end is refused with CaptureError.
class BinaryFile {
public:
    BinaryFile(Bytes bytes, std::string_view name) : bytes_(std::move(bytes)), name_(name) {}

    std::endian order = std::endian::little;

    [[nodiscard]] std::size_t size() const { return bytes_.size(); }

    template <typename Number>
    [[nodiscard]] Number get(std::size_t offset) const {
        std::array<char, sizeof(Number)> field{};
        std::ranges::copy(part(offset, field.size(), "the header").text(0, field.size()),
                          field.begin());
        if (order != std::endian::native) {
            std::ranges::reverse(field);
        }
        return std::bit_cast<Number>(field);
    }

    /// A length, a count or an offset of 32 bits, widened so that sums of them cannot overflow.
    [[nodiscard]] std::size_t length(std::size_t offset) const {
        return get<std::uint32_t>(offset);
    }

    /// A field of text, up to its first zero.
    [[nodiscard]] std::string label(std::size_t offset, std::size_t width) const;

    /// `what` names the part in the message.
    [[nodiscard]] Bytes part(std::size_t offset, std::size_t count, std::string_view what) const;

    /// `count` bytes of samples.
    [[nodiscard]] SharedSource samples(std::size_t offset, std::size_t count,
                                       NumberType type) const;

    /// One of `stride` channels whose samples take turns, `points` of each.
    [[nodiscard]] SharedSource interleaved(std::size_t offset, std::size_t points, NumberType type,
                                           std::size_t stride, std::size_t lane) const;

    [[noreturn]] void refuse(std::size_t offset, std::string_view why) const;

private:
    Bytes bytes_;
    std::string_view name_;
};

} // namespace panelgate::signals
