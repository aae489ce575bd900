#include "signals/formats/binary_file.hpp"
#include "signals/formats/change_recorder.hpp"
#include "signals/formats/scope_readers.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

namespace panelgate::signals {
namespace {

namespace saleae_at {
constexpr std::size_t version = 8;
constexpr std::size_t type = 12;
constexpr std::size_t content = 16;
} // namespace saleae_at

enum SaleaeType { saleae_digital = 0, saleae_analog = 1 };

/// The items that the count at `at` announces, which must fill the rest of the file.
Bytes counted_items(const BinaryFile& file, std::size_t at, std::size_t width) {
    const auto count = file.get<std::uint64_t>(at);
    const std::size_t first = at + sizeof count;
    Bytes items =
        file.part(first, std::min<std::size_t>(count, file.size()) * width, "the samples");
    if (first + items.size() != file.size()) {
        file.refuse(first + items.size(), "more follows the samples that the header announces");
    }
    return items;
}

Capture read_saleae_changes(const BinaryFile& file) {
    constexpr std::size_t at = saleae_at::content;
    constexpr Seconds tick{1e-9};
    bool high = file.length(at) != 0;
    const Seconds begin(file.get<double>(at + 4));
    const Seconds end(file.get<double>(at + 12));
    const Bytes times = counted_items(file, at + 20, sizeof(double));

    ChangeRecorder recorder({""});
    double now = 0;
    const auto advance_to = [&](Seconds time, std::size_t offset) {
        const double ticks = std::round((time - begin) / tick);
        if (!(ticks >= now && ticks <= static_cast<double>(ChangeRecorder::longest_span))) {
            file.refuse(offset, fmt::format("time does not advance to {} s", time.count()));
        }
        now = ticks;
        recorder.advance_to(static_cast<std::uint64_t>(ticks));
        recorder.set(0, high);
    };
    advance_to(begin, at + 4);
    std::vector<char> buffer;
    for (std::size_t done = 0; done < times.size(); done += block_size) {
        const auto some = times.read(done, block_size, buffer);
        for (std::size_t i = 0; i < some.size(); i += sizeof(double)) {
            double time = 0;
            std::memcpy(&time, some.data() + i, sizeof time);
            high = !high;
            advance_to(Seconds(time), file.size() - times.size() + done + i);
        }
    }
    advance_to(end, at + 12);
    return recorder.finish(begin, tick);
}

Capture read_saleae_volts(const BinaryFile& file) {
    constexpr std::size_t at = saleae_at::content;
    const auto rate = static_cast<double>(file.get<std::uint64_t>(at + 8));
    const auto downsampling = static_cast<double>(file.get<std::uint64_t>(at + 16));
    return {{{.unit = "V",
              .start = Seconds(file.get<double>(at)),
              .interval = Seconds(downsampling / rate),
              .samples = Samples(packed_source(counted_items(file, at + 24, sizeof(float)),
                                               NumberType::float32))}}};
}

} // namespace

bool is_saleae_bin(std::string_view head) {
    return head.starts_with("<SALEAE>");
}

Capture read_saleae_bin(const Bytes& bytes, std::string_view name) {
    const BinaryFile file(bytes, name);
    const std::size_t type = file.length(saleae_at::type);
    if (file.length(saleae_at::version) != 0 || type > saleae_analog) {
        file.refuse(saleae_at::version,
                    fmt::format("only version 0 of Saleae's binary export is read, and this is "
                                "version {}, type {}; export the raw data as CSV",
                                file.length(saleae_at::version), type));
    }
    return type == saleae_digital ? read_saleae_changes(file) : read_saleae_volts(file);
}

} // namespace panelgate::signals
