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
    constexpr std::uint64_t top_bit = std::uint64_t{1} << (word_bits - 1);
    // Each arrival follows a crossing of the middle, or is the first sample of a word.
    std::size_t most = burst;
    for (std::size_t word = 0; word < marks.words; ++word) {
        most += 1 + std::popcount(marks.upper_half[word] ^ (marks.upper_half[word] << 1));
    }
    arrivals.resize(std::max(arrivals.size(), most));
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
                out[i] = static_cast<std::uint32_t>(
                    word * word_bits + hwy::Num0BitsBelowLS1Bit_Nonzero64(changes | top_bit));
                changes &= changes - 1;
            }
        }
        out = end;
    }
    return out - arrivals.data();
}

/// An edge is timed here if it spans fewer samples than this, as many as a float has bits.
constexpr int visible = 24;

/// The samples that decide the times of a group of edges, laid out for vectors.
template <typename Code>
struct EdgeGroup {
    using Numbers = std::array<std::int32_t, word_bits>;
    using Values =
        std::array<std::conditional_t<std::is_integral_v<Code>, std::int32_t, float>, word_bits>;

    /// A crossing of the middle: the samples either side, and how far back the second lies.
    struct Pair {
        Values from;
        Values to;
        Numbers back;
    };

    /// The marks of the visible samples, with the arrival's in the highest bit.
    Numbers settled;
    Numbers upper_half;
    Numbers reach;
    /// Noise makes a slow edge cross many times.
    Pair first;
    Pair last;
    Values travel;
};

using Whole = hn::RebindToSigned<Tag<float>>;

HWY_INLINE std::int32_t marks_up_to(const std::uint64_t* marks, std::uint32_t sample) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, reinterpret_cast<const char*>(marks) + sample / 8 - 3, sizeof bits);
    return static_cast<std::int32_t>((bits >> (1 + sample % 8)) & ((1U << visible) - 1));
}

/// The value of the highest bit that is set. A float's exponent finds it in every lane at once.
HWY_INLINE hn::Vec<Whole> highest_bit(hn::Vec<Whole> bits) {
    const auto exponent = hn::And(hn::BitCast(Whole(), hn::ConvertTo(Tag<float>(), bits)),
                                  hn::Set(Whole(), 0x7F800000));
    return hn::ConvertTo(Whole(), hn::BitCast(Tag<float>(), exponent));
}

/// How far the highest bit that is set lies behind the arrival; zero if none is.
HWY_INLINE hn::Vec<Whole> samples_back(hn::Vec<Whole> bits) {
    constexpr int exponent_bias = 127;
    const auto exponent =
        hn::ShiftRight<23>(hn::BitCast(Whole(), hn::ConvertTo(Tag<float>(), bits)));
    return hn::IfThenZeroElse(hn::Eq(bits, hn::Zero(Whole())),
                              hn::Sub(hn::Set(Whole(), exponent_bias + visible - 1), exponent));
}

/// From the marks, finds the last settled sample before each arrival and the crossings between.
template <typename Code>
HWY_INLINE void locate(EdgeGroup<Code>& group) {
    const Whole tag;
    for (std::size_t i = 0; i < word_bits; i += hn::Lanes(tag)) {
        const auto earlier =
            hn::And(hn::LoadU(tag, &group.settled[i]), hn::Set(tag, (1 << (visible - 1)) - 1));
        const auto after_departure = hn::Neg(hn::ShiftLeft<1>(highest_bit(earlier)));
        const auto side = hn::LoadU(tag, &group.upper_half[i]);
        const auto changed =
            hn::And(hn::Xor(side, hn::ShiftLeft<1>(side)), hn::Set(tag, (1 << visible) - 1));
        const auto crossed = hn::And(changed, after_departure);
        hn::StoreU(samples_back(earlier), tag, &group.reach[i]);
        hn::StoreU(samples_back(hn::And(crossed, hn::Neg(crossed))), tag, &group.first.back[i]);
        hn::StoreU(samples_back(crossed), tag, &group.last.back[i]);
    }
}

template <typename Code>
HWY_INLINE void gather(const Code* codes, std::span<const std::uint32_t> arrivals,
                       EdgeGroup<Code>& group) {
    for (std::size_t i = 0; i < arrivals.size(); ++i) {
        if (group.reach[i] == 0) {
            continue;
        }
        const Code* arrival = codes + arrivals[i];
        const Code* first = arrival - group.first.back[i];
        const Code* last = arrival - group.last.back[i];
        // NOLINTBEGIN(bugprone-signed-char-misuse): these are numbers, not letters.
        group.first.from[i] = first[-1];
        group.first.to[i] = first[0];
        group.last.from[i] = last[-1];
        group.last.to[i] = last[0];
        // NOLINTEND(bugprone-signed-char-misuse)
        group.travel[i] = arrival[0] - arrival[-group.reach[i]];
    }
}

HWY_INLINE hn::Vec<Tag<float>> floats(const float& first) {
    return hn::LoadU(Tag<float>(), &first);
}

HWY_INLINE hn::Vec<Tag<float>> floats(const std::int32_t& first) {
    return hn::ConvertTo(Tag<float>(), hn::LoadU(Whole(), &first));
}

template <typename Pair>
HWY_INLINE hn::Vec<Tag<float>> lead_of(const Pair& pair, std::size_t i, float middle) {
    const auto beyond = hn::Sub(floats(pair.to[i]), hn::Set(Tag<float>(), middle));
    const auto step = hn::Sub(floats(pair.to[i]), floats(pair.from[i]));
    return hn::Add(floats(pair.back[i]), hn::Div(beyond, step));
}

template <typename Code>
HWY_INLINE void interpolate(const EdgeGroup<Code>& group, EdgeShape shape, std::size_t done,
                            Crossings& out) {
    const Tag<float> tag;
    const auto half = hn::Set(tag, 0.5F);
    for (std::size_t i = 0; i < word_bits; i += hn::Lanes(tag)) {
        const auto early = lead_of(group.first, i, shape.middle);
        const auto late = lead_of(group.last, i, shape.middle);
        hn::StoreU(hn::Mul(hn::Add(early, late), half), tag, &out.lead[done + i]);
        hn::StoreU(floats(group.reach[i]), tag, &out.reach[done + i]);

        const auto step = hn::Mul(hn::Sub(floats(group.first.to[i]), floats(group.first.from[i])),
                                  hn::Set(tag, 1 / shape.swing));
        const auto squared = hn::Min(hn::Mul(step, step), hn::Set(tag, 1));
        const auto bend = hn::Mul(squared, hn::MulAdd(squared, hn::Set(tag, hidden_edge_error),
                                                      hn::Set(tag, curvature_error)));
        const auto noise = hn::Div(hn::Mul(hn::Set(tag, 2 * shape.noise), floats(group.reach[i])),
                                   floats(group.travel[i]));
        const auto spread = hn::Mul(hn::Sub(early, late), half);
        const auto squares =
            hn::MulAdd(bend, bend, hn::MulAdd(noise, noise, hn::Mul(spread, spread)));
        hn::StoreU(hn::Sqrt(squares), tag, &out.uncertainty[done + i]);
    }
}

template <typename Code>
void time_in(const Code* codes, Marks marks, std::span<const std::uint32_t> arrivals,
             EdgeShape shape, Crossings& out) {
    EdgeGroup<Code> group{};
    for (std::size_t done = 0; done < arrivals.size(); done += word_bits) {
        const auto some = arrivals.subspan(done, std::min(word_bits, arrivals.size() - done));
        for (std::size_t i = 0; i < some.size(); ++i) {
            const std::uint32_t at = some[i];
            group.settled[i] = marks_up_to(marks.high, at) | marks_up_to(marks.low, at);
            group.upper_half[i] = marks_up_to(marks.upper_half, at);
        }
        locate(group);
        gather(codes, some, group);
        interpolate(group, shape, done, out);
    }
}

void time_crossings(Codes codes, const Marks& marks, std::span<const std::uint32_t> arrivals,
                    const EdgeShape& shape, Crossings& out) {
    for (auto* column : {&out.reach, &out.lead, &out.uncertainty}) {
        column->resize(std::max(column->size(), arrivals.size() + word_bits));
    }
    with_type(codes, [&](auto* data) HWY_ATTR { time_in(data, marks, arrivals, shape, out); });
}

/// From `first` on, as far as whole vectors of that kind reach. Returns where it stopped.
template <typename Kind>
HWY_INLINE std::size_t displace(Kind tag, const PlacedEdges& edges, std::size_t first,
                                std::size_t count, float offset, Displacements& out) {
    auto sum = hn::Zero(tag);
    auto error_sum = hn::Zero(tag);
    std::size_t i = first;
    for (; i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        const auto elapsed = hn::LoadU(tag, &edges.elapsed[i]);
        const auto bit = hn::LoadU(tag, &edges.bit[i]);
        const auto boundary = hn::Round(hn::Sub(hn::Div(elapsed, bit), hn::Set(tag, offset)));
        const auto displacement = hn::NegMulAdd(boundary, bit, elapsed);
        const auto own = hn::LoadU(tag, &edges.own_error[i]);
        const auto clock = hn::LoadU(tag, &edges.clock_error[i]);
        sum = hn::Add(sum, displacement);
        error_sum = hn::Add(error_sum, hn::Sqrt(hn::MulAdd(own, own, hn::Mul(clock, clock))));

        const auto size = hn::Abs(displacement);
        if (!hn::AllFalse(tag, hn::Gt(size, hn::Set(tag, out.largest)))) {
            const auto largest = hn::MaxOfLanes(tag, size);
            out.largest = hn::GetLane(largest);
            out.largest_edge =
                i + std::max<std::intptr_t>(hn::FindFirstTrue(tag, hn::Eq(size, largest)), 0);
        }
    }
    out.sum += hn::GetLane(hn::SumOfLanes(tag, sum));
    out.error_sum += hn::GetLane(hn::SumOfLanes(tag, error_sum));
    return i;
}

Displacements measure_displacements(const PlacedEdges& edges, std::size_t count, float offset) {
    Displacements out;
    const std::size_t done = displace(Tag<float>(), edges, 0, count, offset, out);
    displace(hn::CappedTag<float, 1>(), edges, done, count, offset, out);
    return out;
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
HWY_EXPORT(measure_displacements);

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

Displacements measure_displacements(const PlacedEdges& edges, std::size_t count, float offset) {
    return HWY_DYNAMIC_DISPATCH(measure_displacements)(edges, count, offset);
}

} // namespace panelgate::signals::kernels
#endif
