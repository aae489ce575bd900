// Captures in closed form, for the analyses that the virtual bench would otherwise vouch for alone.

#include "sequences/plans/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/test_bench.hpp"
#include "tests/support/waves.hpp"

#include <cmath>
#include <numbers>

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;
using std::numbers::pi;

namespace {

std::vector<specs::Measurement> analyse(const char* kind, const char* model,
                                        std::vector<signals::Waveform> channels) {
    const auto spec = shipped().spec(model);
    sequences::Recorder record(spec, specs::DecisionRule::guarded, sequences::Feeder::board);
    sequences::find_analysis(kind)(spec, record.keep({std::move(channels)}), record);
    return record.measurements();
}

/// 3.3 V for `length` from `start` on, in every `period`.
Shape pulses(double start, double length, double period) {
    return [=](double time) {
        return std::fmod(time - start + 100 * period, period) < length ? 3.3 : 0.0;
    };
}

Shape inverted(const Shape& shape) {
    return [=](double time) {
        return 3.3 - shape(time);
    };
}

/// The bytes at 300 kHz from 30 us on, with a pause of two bits after each.
std::vector<signals::Waveform> dimming_link(const std::vector<int>& bytes) {
    const auto at = [=](double time, bool clock) {
        const double bits = (time - 30e-6) * 300e3;
        const auto byte = static_cast<std::size_t>(bits / 10);
        const int bit = static_cast<int>(bits) % 10;
        if (bits < 0 || byte >= bytes.size() || bit >= 8) {
            return 0.0;
        }
        return (clock ? std::fmod(bits, 1) > 0.5 : ((bytes[byte] >> (7 - bit)) & 1) != 0) ? 3.3
                                                                                          : 0.0;
    };
    return {sampled("dim_sync", toggling_at({10e-6, 20e-6}), 3e-3, 50e-9, 0.01),
            sampled(
                "dim_clock", [=](double time) { return at(time, true); }, 3e-3, 50e-9, 0.01),
            sampled(
                "dim_data", [=](double time) { return at(time, false); }, 3e-3, 50e-9, 0.01)};
}

} // namespace

TEST_CASE("a line's clocks and porches are counted, whatever the sync's polarity") {
    constexpr double clock = 1 / 64e6;
    const Shape sync = pulses(820 * clock, 16 * clock, 860 * clock);
    const auto values =
        analyse("video-timing", "LM201U05",
                {sampled("clock", lvds(lvds_clock_bits, 64e6, 0), 4e-6, 200e-12),
                 sampled("de", pulses(0, 800 * clock, 860 * clock), 50e-6, 1e-9),
                 sampled("hsync", GENERATE(true, false) ? sync : inverted(sync), 50e-6, 1e-9)});
    CHECK(worst_of(values) == Verdict::pass);
    CHECK(value_of(values, "video.total_clocks") == 860);
    CHECK(value_of(values, "video.front_clocks") == 20);
    CHECK(value_of(values, "video.sync_clocks") == 16);
    CHECK(value_of(values, "video.back_clocks") == 24);
}

TEST_CASE("a frame is judged by the NTSC or the PAL table, as its rate says") {
    const auto frame_of = [](int lines) {
        constexpr double line = 1 / 135e3;
        const auto enable = [=](double time) {
            return pulses(0, 0.87 * line, line)(time) *
                   pulses(1e-3 - 0.05 * line, 1080 * line, lines * line)(time) / 3.3;
        };
        return analyse("video-timing", "LC470WUD", {sampled("de", enable, 0.024, 0.2e-6)});
    };
    CHECK(find(frame_of(1125), "video.total_lines").source == "Table 6");
    CHECK(find(frame_of(1350), "video.total_lines").source == "Table 7");
    CHECK(worst_of(frame_of(1350)) == Verdict::pass);
    CHECK(ids_with(frame_of(1200), Verdict::fail) ==
          Names{"video.total_lines", "video.blank_lines"});
}

TEST_CASE("a triangular sweep of the clock gives its depth and rate") {
    // The phase of a frequency that goes between -1.5 and +1.5 % in a triangle, 100,000 times a
    // second.
    const auto swept = [](double time) {
        const double x = std::fmod(time * 100e3, 1);
        const double area = x < 0.5 ? 2 * x * x - x : 3 * x - 2 * x * x - 1;
        return lvds(lvds_clock_bits, 74.25e6, 0)(time + 0.015 * area / 100e3);
    };
    const auto values =
        analyse("lvds-signal", "V420H2-P01", {sampled("clock", swept, 35e-6, 200e-12, 0.003)});
    CHECK(value_of(values, "lvds.spread_depth") == near(1.5, 0.05));
    CHECK(value_of(values, "lvds.spread_rate") == near(100e3, 1e3));
    CHECK(value_of(values, "lvds.differential_voltage") == near(0.35, 0.005));
    CHECK(
        find(analyse("lvds-signal", "V420H2-P01", {sampled("clock", swept, 4e-6, 200e-12, 0.003)}),
             "lvds.spread_depth")
            .verdict != Verdict::pass);
}

TEST_CASE("one late clock edge is twice that much cycle-to-cycle jitter") {
    const auto clock = [](double time) {
        return lvds(lvds_clock_bits, 70e6, std::abs(time - 1e-6) < 3e-9 ? 150e-12 : 0)(time);
    };
    const auto values =
        analyse("lvds-signal", "V420H2-P01", {sampled("clock", clock, 2e-6, 100e-12)});
    CHECK(value_of(values, "lvds.jitter") == near(300e-12, 5e-12));
    CHECK(find(values, "lvds.jitter").verdict == Verdict::fail);
}

TEST_CASE("a sine lamp current has a crest factor of root two, and an offset is asymmetry") {
    const auto lamp = [](double offset) {
        const auto sine = [=](double time) {
            return offset + 7e-3 * std::numbers::sqrt2 * std::sin(2 * pi * 55e3 * time);
        };
        return analyse("lamps", "LM201U05", {sampled("ilamp2", sine, 300e-6, 20e-9, 20e-6)});
    };
    CHECK(value_of(lamp(0), "backlight.lamp_current") == near(7e-3, 0.01e-3));
    CHECK(value_of(lamp(0), "backlight.lamp_frequency") == near(55e3, 20));
    CHECK(value_of(lamp(0), "backlight.lamp_crest_factor") == near(std::numbers::sqrt2, 0.005));
    // The peaks differ by twice the offset.
    CHECK(value_of(lamp(0.5e-3), "backlight.lamp_asymmetry") ==
          near(100 / std::hypot(7, 0.5), 0.2));
    CHECK(ids_with(lamp(0.5e-3), Verdict::fail) == Names{"backlight.lamp_asymmetry"});
}

TEST_CASE("a local-dimming frame is decoded, and each fault in it is named") {
    std::vector<int> frame(83, 0);
    frame[0] = 0xAA;
    frame[1] = 0x02;
    frame[40] = 0xC3;
    frame[82] = 0xAA ^ 0x02 ^ 0xC3;
    const auto errors = [&] {
        return find(analyse("local-dimming", "LC420WUL", dimming_link(frame)),
                    "local_dimming.frame_errors");
    };
    CHECK(worst_of(analyse("local-dimming", "LC420WUL", dimming_link(frame))) == Verdict::pass);
    CHECK_THAT(errors().note, says("decoded AA0200") && says("00C300"));
    frame[0] = 0xAB;
    frame[1] = 0x82;
    CHECK_THAT(errors().note, says("the indicator is 10101011") && says("reserved bits") &&
                                  says("the checksum is"));
    frame.pop_back();
    CHECK_THAT(errors().note, says("has 656 bits, and should have 664"));
}

TEST_CASE("VGH odd and even fail when they are high together, or even starts first") {
    const auto refresh = [](const std::vector<double>& odd, const std::vector<double>& even) {
        return analyse("gate-drive", "LC420EUG",
                       {sampled("vgh_odd", toggling_at(odd), 0.05, 1e-6),
                        sampled("vgh_even", toggling_at(even), 0.05, 1e-6)});
    };
    CHECK(value_of(refresh({0.001, 0.0170}, {0.0171, 0.034}), "gate.refresh_gap") ==
          near(100e-6, 2e-6));
    CHECK(value_of(refresh({0.001, 0.0172}, {0.0171, 0.034}), "gate.refresh_gap") ==
          near(-100e-6, 2e-6));
    CHECK(ids_with(refresh({-1}, {-1}), Verdict::fail) == Names{"gate.refresh_gap"});
    CHECK(ids_with(refresh({0.0171, 0.034}, {0.001, 0.0170}), Verdict::fail) ==
          Names{"gate.refresh_lead"});
}

TEST_CASE("POL's setup and hold are taken against the rise of SOE") {
    const auto values = analyse("mini-lvds", "LC420EUG",
                                {sampled("soe", pulses(1e-6, 150e-9, 10e-6), 30e-6, 1e-9),
                                 sampled("pol", pulses(0.7e-6, 10e-6, 20e-6), 30e-6, 1e-9)});
    CHECK(value_of(values, "source.pol_setup") == near(300e-9, 2e-9));
    CHECK(value_of(values, "source.pol_hold") == near(9.7e-6, 2e-9));
    CHECK(ids_with(values, Verdict::fail) == Names{"source.soe_width"});
}

TEST_CASE("a first-order light response takes ln 9 time constants each way") {
    const auto light = [](double time) {
        const double since = std::fmod(time, 0.06);
        return std::fmod(time, 0.12) < 0.06 ? 2 - std::exp(-since / 2e-3)
                                            : 1 + std::exp(-since / 4e-3);
    };
    const auto values =
        analyse("response", "LM201U05", {sampled("photodiode", light, 0.3, 20e-6, 0.002)});
    CHECK(value_of(values, "optical.response", "rise") == Approx(std::log(9) * 2e-3).epsilon(0.02));
    CHECK(value_of(values, "optical.response", "decay") ==
          Approx(std::log(9) * 4e-3).epsilon(0.02));
}

TEST_CASE("one spike on a rail fails, and is not averaged away") {
    const auto rail = [](double spike) {
        return analyse(
            "ripple", "LC420WUL",
            {sampled("vbl", through({{1e-3, 24}, {1.002e-3, 24 - spike}, {1.004e-3, 24}}), 5e-3,
                     0.5e-6, 0.003)});
    };
    CHECK(worst_of(rail(0.15)) == Verdict::pass);
    CHECK(ids_with(rail(0.25), Verdict::fail) == Names{"backlight.spike"});
}

TEST_CASE("every analysis refuses a capture without its signals, on every model") {
    for (const auto& model : shipped().models()) {
        for (const auto& kind : sequences::analysis_names()) {
            CAPTURE(model, kind);
            CHECK_THROWS_AS(analyse(kind.c_str(), model.c_str(),
                                    {sampled("lvds_valid", toggling_at({0.5}), 1, 1e-3)}),
                            specs::InputError);
        }
    }
}
