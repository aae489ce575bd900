#include "signals/links/lvds_words.hpp"

#include "signals/links/lvds_eye.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

using namespace panelgate::signals;
using namespace panelgate::tests;
using LaneWords = std::vector<Word>;

namespace {

std::string diagnosis_of(const LaneWords& words, PixelFormat format) {
    std::vector<WordCounts> lanes;
    for (const Word word : words) {
        lanes.emplace_back().all.at(word) = 3;
    }
    return check_pixels(lanes, {"a", "b", "c", "d", "e"}, telling_colour(format.bits), format)
        .diagnosis;
}

} // namespace

TEST_CASE("single bits land where the VESA and JEIDA tables put them") {
    constexpr Word de = 0b1000000;
    // G0 is slot 0 of lane A in VESA, and slot 3 of the last lane in JEIDA.
    CHECK(encode_pixel({0, 1, 0}, {Mapping::vesa, 8}) == LaneWords{0b1000000, 0, de, 0});
    CHECK(encode_pixel({0, 1, 0}, {Mapping::jeida, 8}) == LaneWords{0, 0, de, 0b0000100});
    CHECK(encode_pixel({0, 1, 0}, {Mapping::jeida, 10}) == LaneWords{0, 0, de, 0, 0b0000100});
    // R7, B7; R9, B9; and R3.
    CHECK(encode_pixel({128, 0, 128}, {Mapping::vesa, 8}) == LaneWords{0, 0, de, 0b0100010});
    CHECK(encode_pixel({128, 0, 128}, {Mapping::jeida, 8}) ==
          LaneWords{0b0100000, 0, de | 0b0001000, 0});
    CHECK(encode_pixel({512, 0, 512}, {Mapping::vesa, 10}) == LaneWords{0, 0, de, 0, 0b0100010});
    CHECK(encode_pixel({8, 0, 512}, {Mapping::jeida, 10}) ==
          LaneWords{0, 0, de | 0b0001000, 0b0000010, 0});
}

TEST_CASE("every swap, every inversion and the other mapping is named, in all four formats") {
    const PixelFormat format{GENERATE(Mapping::vesa, Mapping::jeida), GENERATE(8, 10)};
    const auto colour = telling_colour(format.bits);
    const LaneWords sound = encode_pixel(colour, format);
    CHECK(decode_pixel(sound, format) == colour);
    CHECK(diagnosis_of(sound, format).empty());

    const Mapping other = format.mapping == Mapping::vesa ? Mapping::jeida : Mapping::vesa;
    CHECK_THAT(diagnosis_of(encode_pixel(colour, {other, format.bits}), format),
               says("the mapping is"));
    for (std::size_t lane = 0; lane < sound.size(); ++lane) {
        const std::string name(1, static_cast<char>('a' + lane));
        LaneWords faulty = sound;
        faulty[lane] ^= 0x7F;
        CHECK(diagnosis_of(faulty, format) ==
              "lane " + name + " is inverted: its two wires are exchanged");
        faulty[lane] = 0;
        CHECK_THAT(diagnosis_of(faulty, format), says("lane " + name + " carries 0000000"));
        for (std::size_t partner = lane + 1; partner < sound.size(); ++partner) {
            faulty = sound;
            std::swap(faulty[lane], faulty[partner]);
            CHECK(diagnosis_of(faulty, format) == "the pairs of lanes " + name + " and " +
                                                      static_cast<char>('a' + partner) +
                                                      " are swapped");
        }
    }
}

TEST_CASE("a word starts two bits after the clock rises") {
    const auto clock = sampled("clock", lvds("1100011", 74.25e6, 0), 1e-6, 200e-12, 0.003);
    const auto lane = sampled("lane", lvds("1011000", 74.25e6, 300e-12), 1e-6, 200e-12, 0.003);
    const auto words = count_words({clock, Volts(0.1)}, {lane, Volts(0.1)}, nullptr).all;
    CHECK(words.at(0b1011000) > 70);
    CHECK(std::ranges::count(words, 0) == 127);

    // Half a bit is 962 ps, and a 600 ps edge over 0.7 V takes 86 ps from zero to 100 mV.
    const auto eye =
        measure_eye({clock, Volts(0.1)}, {lane, Volts(0.1)}, Volts(0.1)).value_or(Eye{});
    CHECK(eye.setup.value.count() == near(662e-12, 15e-12));
    CHECK(eye.hold.value.count() == near(1262e-12, 15e-12));
    CHECK(eye.valid.value.count() == near(576e-12, 15e-12));
}
