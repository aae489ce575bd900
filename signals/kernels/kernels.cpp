#include "signals/kernels/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "signals/kernels/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();

namespace panelgate::signals::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t word_bits = 64;

/// No wider than one word of marks.
template <typename Lane>
using Tag = hn::CappedTag<Lane, word_bits>;

template <typename Work>
HWY_INLINE auto with_type(Codes codes, Work work) {
    switch (codes.type) {
    case CodeType::int8:
        return work(static_cast<const std::int8_t*>(codes.data));
    case CodeType::uint8:
        return work(static_cast<const std::uint8_t*>(codes.data));
    case CodeType::int16:
        return work(static_cast<const std::int16_t*>(codes.data));
    default:
        return work(static_cast<const float*>(codes.data));
    }
}

template <typename Code>
Extremes min_max_of(const Code* codes, std::size_t size) {
    const Tag<Code> tag;
    const std::size_t lanes = hn::Lanes(tag);
    auto lowest = hn::Set(tag, codes[0]);
    auto highest = lowest;
    auto finite = hn::FirstN(tag, lanes);
    std::size_t i = 0;
    for (; i + lanes <= size; i += lanes) {
        const auto some = hn::LoadU(tag, codes + i);
        lowest = hn::Min(lowest, some);
        highest = hn::Max(highest, some);
        if constexpr (std::is_floating_point_v<Code>) {
            finite = hn::And(finite, hn::IsFinite(some));
        }
    }
    std::array<Code, 3 * word_bits> rest{};
    hn::StoreU(lowest, tag, rest.data());
    hn::StoreU(highest, tag, rest.data() + lanes);
    std::copy(codes + i, codes + size, rest.data() + 2 * lanes);
    const auto first = static_cast<float>(codes[0]);
    Extremes extremes{first, first, hn::AllTrue(tag, finite)};
    for (std::size_t k = 0; k < 2 * lanes + size - i; ++k) {
        const auto code = static_cast<float>(rest[k]);
        extremes.lowest = std::min(extremes.lowest, code);
        extremes.highest = std::max(extremes.highest, code);
        extremes.all_finite = extremes.all_finite && std::isfinite(code);
    }
    return extremes;
}

Extremes min_max(Codes codes) {
    return with_type(codes, [&](auto* data) HWY_ATTR { return min_max_of(data, codes.size); });
}

template <typename Code>
void widen_from(const Code* codes, std::size_t size, float gain, float offset, float* out) {
    const Tag<float> tag;
    const hn::Rebind<Code, Tag<float>> narrow;
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= size; i += hn::Lanes(tag)) {
        hn::Vec<Tag<float>> some;
        if constexpr (std::is_floating_point_v<Code>) {
            some = hn::LoadU(tag, codes + i);
        } else {
            const hn::RebindToSigned<Tag<float>> whole;
            some = hn::ConvertTo(tag, hn::PromoteTo(whole, hn::LoadU(narrow, codes + i)));
        }
        hn::StoreU(hn::Add(hn::Mul(some, hn::Set(tag, gain)), hn::Set(tag, offset)), tag, out + i);
    }
    for (; i < size; ++i) {
        out[i] = static_cast<float>(codes[i]) * gain + offset;
    }
}

void widen(Codes codes, float gain, float offset, float* out) {
    with_type(codes, [&](auto* data) HWY_ATTR { widen_from(data, codes.size, gain, offset, out); });
}

void extract_bit(std::span<const std::uint8_t> words, std::size_t word_size, std::size_t bit,
                 std::uint8_t* out) {
    const Tag<std::uint8_t> tag;
    const std::size_t count = words.size() / word_size;
    const auto mask = static_cast<std::uint8_t>(1U << (bit % 8));
    std::size_t i = 0;
    for (; word_size == 1 && i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        const auto masked = hn::And(hn::LoadU(tag, words.data() + i), hn::Set(tag, mask));
        hn::StoreU(hn::Min(masked, hn::Set(tag, 1)), tag, out + i);
    }
    for (; i < count; ++i) {
        out[i] = (words[i * word_size + bit / 8] & mask) != 0 ? 1 : 0;
    }
}

void histogram(std::span<const float> values, float lowest, float bins_per_unit,
               std::span<Bin> bins) {
    const Tag<float> tag;
    const hn::RebindToSigned<Tag<float>> whole;
    const auto last_bin = hn::Set(tag, static_cast<float>(bins.size() - 1));
    std::array<float, word_bits> group{};
    std::array<std::int32_t, word_bits> places{};
    for (std::size_t done = 0; done < values.size(); done += group.size()) {
        const std::size_t count = std::min(group.size(), values.size() - done);
        std::copy_n(values.data() + done, count, group.data());
        for (std::size_t i = 0; i < group.size(); i += hn::Lanes(tag)) {
            const auto above = hn::Sub(hn::LoadU(tag, group.data() + i), hn::Set(tag, lowest));
            const auto place = hn::Mul(above, hn::Set(tag, bins_per_unit));
            const auto bounded = hn::Min(hn::Max(place, hn::Zero(tag)), last_bin);
            hn::StoreU(hn::ConvertTo(whole, bounded), whole, places.data() + i);
        }
        for (std::size_t i = 0; i < count; ++i) {
            bins[places[i]].count += 1;
            bins[places[i]].sum += group[i];
        }
    }
}

template <typename Code>
HWY_INLINE std::uint64_t mark_word(const Code* codes, Code least) {
    const Tag<Code> tag;
    std::uint64_t below = 0;
    for (std::size_t i = 0; i < word_bits; i += hn::Lanes(tag)) {
        std::uint64_t bits = 0;
        hn::StoreMaskBits(tag, hn::Lt(hn::LoadU(tag, codes + i), hn::Set(tag, least)),
                          reinterpret_cast<std::uint8_t*>(&bits));
        below |= bits << i;
    }
    return ~below;
}

template <typename Code>
void mark_codes(const Code* codes, std::size_t size, double threshold, std::uint64_t* marks) {
    using Limits = std::numeric_limits<Code>;
    if (threshold > Limits::max()) {
        std::fill_n(marks, (size + word_bits - 1) / word_bits, 0);
        return;
    }
    threshold = std::max<double>(threshold, Limits::lowest());
    auto least = static_cast<Code>(Limits::is_integer ? std::ceil(threshold) : threshold);
    if constexpr (!Limits::is_integer) {
        least = least < threshold ? std::nextafter(least, Limits::max()) : least;
    }
    const std::size_t whole_words = size / word_bits;
    for (std::size_t word = 0; word < whole_words; ++word) {
        marks[word] = mark_word(codes + word * word_bits, least);
    }
    if (const std::size_t rest = size % word_bits; rest > 0) {
        std::array<Code, word_bits> padded{};
        std::copy_n(codes + size - rest, rest, padded.data());
        marks[whole_words] = mark_word(padded.data(), least) & ((std::uint64_t{1} << rest) - 1);
    }
}

void mark_at_least(Codes codes, double threshold, std::uint64_t* marks) {
    with_type(codes, [&](auto* data) HWY_ATTR { mark_codes(data, codes.size, threshold, marks); });
}

std::size_t find_arrivals(const Marks& marks, bool was_high, std::vector<std::uint32_t>& arrivals) {
    // Writing a fixed number of entries, needed or not, spares a branch that cannot be predicted.
    constexpr int burst = 6;
    arrivals.resize(std::max(arrivals.size(), marks.words * word_bits + burst));
    std::uint32_t* out = arrivals.data();
    std::uint64_t carried = was_high ? 1 : 0;
    for (std::size_t word = 0; word < marks.words; ++word) {
        // Adding a one at the start of a run of undecided samples clears the whole run, which
        // shows the runs that follow a high sample.
        const std::uint64_t high = marks.high[word];
        const std::uint64_t undecided = ~(high | marks.low[word]);
        const std::uint64_t seeds = (high << 1 | carried) & undecided;
        const std::uint64_t state = high | (undecided & ~(undecided + seeds));
        std::uint64_t changes = state ^ (state << 1 | carried);
        carried = state >> (word_bits - 1);

        std::uint32_t* const end = out + std::popcount(changes);
        for (; out < end; out += burst) {
            HWY_UNROLL(6)
            for (int i = 0; i < burst; ++i) {
                out[i] = static_cast<std::uint32_t>(word * word_bits + std::countr_zero(changes));
                changes &= changes - 1;
            }
        }
        out = end;
    }
    return out - arrivals.data();
}

/// The marks of `sample` in the top bit, and below it those of at least 56 samples before.
HWY_INLINE std::uint64_t marks_up_to(const std::uint64_t* marks, std::uint32_t sample) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, reinterpret_cast<const char*>(marks) + sample / 8 - 7, sizeof bits);
    return bits << (7 - sample % 8);
}

/// The samples that decide the times of a group of edges, laid out for vectors.
struct EdgeGroup {
    using Column = std::array<float, word_bits>;

    /// A crossing of the middle: the samples either side, and how far back the second lies.
    struct Pair {
        Column from;
        Column to;
        Column back;
    };

    /// Noise makes a slow edge cross many times.
    Pair first;
    Pair last;
    Column travel;
};

template <typename Code>
HWY_INLINE void gather(const Code* codes, const Marks& marks,
                       std::span<const std::uint32_t> arrivals, EdgeGroup& group, float* reaches) {
    for (std::size_t i = 0; i < arrivals.size(); ++i) {
        const std::uint32_t at = arrivals[i];
        const std::uint64_t settled = (marks_up_to(marks.high, at) | marks_up_to(marks.low, at))
                                      << 1;
        if (settled == 0) {
            reaches[i] = 0;
            continue;
        }
        const int reach = std::countl_zero(settled) + 1;
        const std::uint64_t side = marks_up_to(marks.upper_half, at);
        const std::uint64_t crossed = (side ^ (side << 1)) & ~(~std::uint64_t{0} >> reach);
        const int first = 63 - std::countr_zero(crossed);
        const int last = std::countl_zero(crossed);
        const Code* arrival = codes + at;
        group.first.from[i] = arrival[-first - 1];
        group.first.to[i] = arrival[-first];
        group.first.back[i] = static_cast<float>(first);
        group.last.from[i] = arrival[-last - 1];
        group.last.to[i] = arrival[-last];
        group.last.back[i] = static_cast<float>(last);
        group.travel[i] = static_cast<float>(arrival[0] - arrival[-reach]);
        reaches[i] = static_cast<float>(reach);
    }
}

HWY_INLINE hn::Vec<Tag<float>> lead_of(const EdgeGroup::Pair& pair, std::size_t i, float middle) {
    const Tag<float> tag;
    const auto to = hn::LoadU(tag, &pair.to[i]);
    const auto step = hn::Sub(to, hn::LoadU(tag, &pair.from[i]));
    return hn::Add(hn::LoadU(tag, &pair.back[i]), hn::Div(hn::Sub(to, hn::Set(tag, middle)), step));
}

HWY_INLINE void interpolate(const EdgeGroup& group, const EdgeShape& shape, std::size_t done,
                            Crossings& out) {
    const Tag<float> tag;
    const auto half = hn::Set(tag, 0.5F);
    for (std::size_t i = 0; i < word_bits; i += hn::Lanes(tag)) {
        const auto early = lead_of(group.first, i, shape.middle);
        const auto late = lead_of(group.last, i, shape.middle);
        hn::StoreU(hn::Mul(hn::Add(early, late), half), tag, &out.lead[done + i]);

        const auto step = hn::Mul(
            hn::Sub(hn::LoadU(tag, &group.first.to[i]), hn::LoadU(tag, &group.first.from[i])),
            hn::Set(tag, 1 / shape.swing));
        const auto squared = hn::Min(hn::Mul(step, step), hn::Set(tag, 1));
        const auto bend = hn::Mul(squared, hn::MulAdd(squared, hn::Set(tag, hidden_edge_error),
                                                      hn::Set(tag, curvature_error)));
        const auto noise =
            hn::Div(hn::Mul(hn::Set(tag, 2 * shape.noise), hn::LoadU(tag, &out.reach[done + i])),
                    hn::LoadU(tag, &group.travel[i]));
        const auto spread = hn::Mul(hn::Sub(early, late), half);
        const auto squares =
            hn::MulAdd(bend, bend, hn::MulAdd(noise, noise, hn::Mul(spread, spread)));
        hn::StoreU(hn::Sqrt(squares), tag, &out.uncertainty[done + i]);
    }
}

void time_crossings(Codes codes, const Marks& marks, std::span<const std::uint32_t> arrivals,
                    const EdgeShape& shape, Crossings& out) {
    for (auto* column : {&out.reach, &out.lead, &out.uncertainty}) {
        column->resize(std::max(column->size(), arrivals.size() + word_bits));
    }
    EdgeGroup group{};
    for (std::size_t done = 0; done < arrivals.size(); done += word_bits) {
        const auto some = arrivals.subspan(done, std::min(word_bits, arrivals.size() - done));
        with_type(codes,
                  [&](auto* data) HWY_ATTR { gather(data, marks, some, group, &out.reach[done]); });
        interpolate(group, shape, done, out);
    }
}

} // namespace panelgate::signals::kernels::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace panelgate::signals::kernels {

HWY_EXPORT(min_max);
HWY_EXPORT(widen);
HWY_EXPORT(extract_bit);
HWY_EXPORT(histogram);
HWY_EXPORT(mark_at_least);
HWY_EXPORT(find_arrivals);
HWY_EXPORT(time_crossings);

Extremes min_max(Codes codes) {
    return HWY_DYNAMIC_DISPATCH(min_max)(codes);
}

void widen(Codes codes, float gain, float offset, float* out) {
    HWY_DYNAMIC_DISPATCH(widen)(codes, gain, offset, out);
}

void extract_bit(std::span<const std::uint8_t> words, std::size_t word_size, std::size_t bit,
                 std::uint8_t* out) {
    HWY_DYNAMIC_DISPATCH(extract_bit)(words, word_size, bit, out);
}

void histogram(std::span<const float> values, float lowest, float bins_per_unit,
               std::span<Bin> bins) {
    HWY_DYNAMIC_DISPATCH(histogram)(values, lowest, bins_per_unit, bins);
}

void mark_at_least(Codes codes, double threshold, std::uint64_t* marks) {
    HWY_DYNAMIC_DISPATCH(mark_at_least)(codes, threshold, marks);
}

std::size_t find_arrivals(const Marks& marks, bool was_high, std::vector<std::uint32_t>& arrivals) {
    return HWY_DYNAMIC_DISPATCH(find_arrivals)(marks, was_high, arrivals);
}

void time_crossings(Codes codes, const Marks& marks, std::span<const std::uint32_t> arrivals,
                    const EdgeShape& shape, Crossings& out) {
    HWY_DYNAMIC_DISPATCH(time_crossings)(codes, marks, arrivals, shape, out);
}

} // namespace panelgate::signals::kernels
#endif
