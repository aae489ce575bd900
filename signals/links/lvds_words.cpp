#include "signals/links/lvds_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace panelgate::signals {
namespace {

constexpr int slots = 7;
constexpr Word all_slots = 0x7F;

// In the third lane.
constexpr std::size_t control_lane = 2;
constexpr Word enable_slot = 0x40;
constexpr Word sync_slots = 0x30;

// In the fourth and fifth.
constexpr Word spare_slot = 0x40;

struct Place {
    std::size_t lane;
    int shift;
};

/// Where a bit of a colour travels. The first three lanes carry six bits of each colour in one
/// run; each further lane carries two bits of each.
Place place_of(int colour, int bit, PixelFormat format) {
    const int main_bit = format.mapping == Mapping::vesa ? bit : bit - (format.bits - 6);
    if (main_bit >= 0 && main_bit < 6) {
        const int position = 6 * colour + main_bit;
        return {static_cast<std::size_t>(position / slots), position % slots};
    }
    const int pair = format.mapping == Mapping::vesa ? (bit - 6) / 2 : (format.bits - 7 - bit) / 2;
    return {static_cast<std::size_t>(3 + pair), 2 * colour + bit % 2};
}

/// The slots of a lane that a solid colour decides.
Word mask_of(std::size_t lane) {
    if (lane == control_lane) {
        return all_slots & ~sync_slots;
    }
    return lane > control_lane ? all_slots & ~spare_slot : all_slots;
}

Word most_frequent(const std::vector<Word>& words) {
    std::map<Word, std::size_t> counts{{0, 0}};
    for (const Word word : words) {
        ++counts[word];
    }
    return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
        ->first;
}

std::string diagnose(const std::vector<Word>& seen, const std::vector<std::string>& names,
                     const Pixel& colour, PixelFormat format) {
    const auto wanted = encode_pixel(colour, format);
    const auto carries = [](Word word, const std::vector<Word>& words, std::size_t lane) {
        return (word & mask_of(lane)) == words[lane];
    };
    const bool is_vesa = format.mapping == Mapping::vesa;
    const auto other =
        encode_pixel(colour, {is_vesa ? Mapping::jeida : Mapping::vesa, format.bits});
    bool other_mapping = true;
    std::vector<std::string> findings;
    for (std::size_t lane = 0; lane < seen.size(); ++lane) {
        other_mapping = other_mapping && carries(seen[lane], other, lane);
        if (carries(seen[lane], wanted, lane)) {
            continue;
        }
        std::size_t partner = 0;
        while (partner < seen.size() &&
               !(carries(seen[lane], wanted, partner) && carries(seen[partner], wanted, lane))) {
            ++partner;
        }
        if (carries(~seen[lane], wanted, lane)) {
            findings.push_back(
                fmt::format("lane {} is inverted: its two wires are exchanged", names[lane]));
        } else if (partner == seen.size()) {
            findings.push_back(fmt::format("lane {} carries {:07b} in place of {:07b}", names[lane],
                                           seen[lane], wanted[lane]));
        } else if (partner > lane) {
            findings.push_back(fmt::format("the pairs of lanes {} and {} are swapped", names[lane],
                                           names[partner]));
        }
    }
    if (other_mapping) {
        return is_vesa ? "the mapping is JEIDA, not VESA" : "the mapping is VESA, not JEIDA";
    }
    return findings.empty() ? "some words have wrong bits"
                            : fmt::format("{}", fmt::join(findings, "; "));
}

} // namespace

std::vector<Word> encode_pixel(const Pixel& pixel, PixelFormat format) {
    std::vector<Word> words(format.bits / 2);
    words.at(control_lane) = enable_slot;
    for (int colour = 0; colour < 3; ++colour) {
        for (int bit = 0; bit < format.bits; ++bit) {
            const auto [lane, shift] = place_of(colour, bit, format);
            words.at(lane) |= ((pixel.at(colour) >> bit) & 1U) << shift;
        }
    }
    return words;
}

Pixel decode_pixel(const std::vector<Word>& words, PixelFormat format) {
    Pixel pixel{};
    for (int colour = 0; colour < 3; ++colour) {
        for (int bit = 0; bit < format.bits; ++bit) {
            const auto [lane, shift] = place_of(colour, bit, format);
            pixel.at(colour) |= static_cast<int>((words.at(lane) >> shift) & 1U) << bit;
        }
    }
    return pixel;
}

Pixel telling_colour(int bits) {
    return bits == 10 ? Pixel{717, 359, 597} : Pixel{181, 92, 151};
}

std::vector<Word> read_words(const Switching& clock, const Switching& lane) {
    const Times rises = edge_times(clock, Direction::rising);
    std::vector<Word> words;
    for (std::size_t i = 0; i + 2 < rises.size(); ++i) {
        const Seconds bit = (rises[i + 1].value - rises[i].value) / slots;
        Word word = 0;
        for (int slot = 0; slot < slots; ++slot) {
            word = word << 1 | (is_high_at(lane, rises[i].value + bit * (2.5 + slot)) ? 1 : 0);
        }
        words.push_back(word);
    }
    return words;
}

PixelCheck check_pixels(const std::vector<std::vector<Word>>& lanes,
                        const std::vector<std::string>& names, const Pixel& colour,
                        PixelFormat format) {
    const auto wanted = encode_pixel(colour, format);
    PixelCheck check;
    std::vector<Word> seen;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        seen.push_back(most_frequent(lanes[lane]));
        const Word mask = mask_of(lane);
        // A lane that stays dark for most of the time is wrong, not blanking.
        const bool may_blank = (seen.back() & mask) != 0;
        check.wrong_words += std::ranges::count_if(lanes[lane], [&](Word word) {
            return (word & mask) != wanted[lane] && !(may_blank && (word & mask) == 0);
        });
    }
    check.decoded = decode_pixel(seen, format);
    check.diagnosis = check.wrong_words > 0 ? diagnose(seen, names, colour, format) : "";
    return check;
}

std::optional<Eye> measure_eye(const Switching& clock, const Switching& lane, Volts threshold) {
    const Times rises = edge_times(clock, Direction::rising);
    const Volts swing = lane.high().value - lane.low().value;
    Duration setup;
    Duration hold;
    Duration valid;
    for (std::size_t index = 0; index < lane.edges().size(); ++index) {
        const Edge& edge = lane.edges()[index];
        const auto opening = last_before(rises, edge.time.value);
        const auto closing = first_after(rises, edge.time.value);
        if (!opening || !closing || closing->value == opening->value) {
            continue;
        }
        const Seconds bit = (closing->value - opening->value) / slots;
        const Seconds boundary =
            opening->value + bit * std::round((edge.time.value - opening->value) / bit);
        const Measured<Seconds> centre_before{boundary - bit / 2, opening->uncertainty};
        const Measured<Seconds> centre_after{boundary + bit / 2, opening->uncertainty};
        keep_least(setup, between(edge.time, centre_after));
        keep_least(hold, between(centre_before, edge.time));

        const double side = edge.rising ? 1 : -1;
        const auto leaves = lane.crossing(index, (threshold * -side - lane.low().value) / swing);
        const auto arrives = lane.crossing(index, (threshold * side - lane.low().value) / swing);
        // A lane that never gets beyond the threshold is valid for no time at all.
        keep_least(valid, leaves ? between(centre_before, *leaves) : Measured<Seconds>{});
        keep_least(valid, arrives ? between(*arrives, centre_after) : Measured<Seconds>{});
    }
    if (!setup) {
        return std::nullopt;
    }
    return Eye{*across(setup, clock, lane), *across(hold, clock, lane),
               *across(valid, clock, lane)};
}

} // namespace panelgate::signals
