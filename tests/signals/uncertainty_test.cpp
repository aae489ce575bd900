#include "signals/links/lvds_skew.hpp"
#include "signals/measures/intervals.hpp"
#include "signals/measures/pwm.hpp"
#include "signals/measures/surge.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

#include <fmt/format.h>

#include <map>
#include <random>

using namespace panelgate::signals;
using namespace panelgate::tests;

namespace {

constexpr int captures = 1000;

/// Makes captures with random noise and sampling, and counts how often the truth lies within the
/// stated uncertainty.
class Trials {
public:
    double between(double lowest, double highest) {
        return std::uniform_real_distribution(lowest, highest)(random_);
    }

    /// The noise is 0.3 to 2 % of `swing`, and an 8-bit digitiser spans twice that.
    Waveform capture(const Shape& shape, double swing, double duration, double interval) {
        const double noise = swing * between(0.003, 0.02);
        auto wave = sampled(std::to_string(random_()), shape, duration, interval, noise);
        auto samples = wave.samples.to_floats();
        const double step = swing / 128;
        const double zero = between(0, step);
        for (float& sample : samples) {
            sample = static_cast<float>(std::round((sample - zero) / step) * step + zero);
        }
        wave.samples = samples;
        return wave;
    }

    template <typename Unit>
    void compare(const std::string& name, const Measured<Unit>& measured, double truth) {
        errors_[name].push_back(std::abs(measured.value.count() - truth) /
                                measured.uncertainty.count());
    }

    /// Of 1,000 trials at 95 %, fewer than 93 % would be a three-sigma event.
    void check() {
        for (auto& [name, errors] : errors_) {
            std::ranges::sort(errors);
            const auto within = std::ranges::upper_bound(errors, 1.0) - errors.begin();
            const double needed = errors[errors.size() * 95 / 100];
            INFO(fmt::format("{}: {} of {} within; {:.2f} of the uncertainty would hold 95 %", name,
                             within, errors.size(), needed));
            CHECK(errors.size() == captures);
            CHECK(within >= 930);
            CHECK(needed > 0.5);
        }
    }

private:
    std::mt19937 random_{2024};
    std::map<std::string, std::vector<double>> errors_;
};

} // namespace

TEST_CASE("the uncertainty of power timing covers about 95 percent of the errors") {
    Trials trials;
    for (int i = 0; i < captures; ++i) {
        const double start = trials.between(0.02, 0.03);
        const double ramp = trials.between(1e-3, 20e-3);
        const double valid = trials.between(0.06, 0.07);
        const auto vlcd = trials.capture(through({{start, 0}, {start + ramp, 12}}), 12, 0.1, 1e-4);
        const auto line = trials.capture(toggling_at({valid}), 3.3, 0.1, 1e-4);
        const Switching rail(vlcd, Volts(6));
        const Switching logic(line, Volts(0.5));
        trials.compare("edge time", rail.edges().at(0).time, start + ramp / 2);
        trials.compare("rise time",
                       find_intervals({rail, true, 0.1}, {rail, true, 0.9}).found.at(0).length,
                       0.8 * ramp);
        trials.compare("interval",
                       find_intervals({rail, true, 0.9}, {logic, true, 0.5}).found.at(0).length,
                       valid - start - 0.9 * ramp);
    }
    trials.check();
}

TEST_CASE("the uncertainty of PWM covers about 95 percent of the errors") {
    Trials trials;
    for (int i = 0; i < captures; ++i) {
        const double interval = 30e-6;
        // In one capture of four, every period meets the samples in the same way.
        const double period = trials.between(160, 330);
        const double frequency = 1 / (interval * (i % 4 == 0 ? std::round(period) : period));
        const double duty = trials.between(0.2, 0.8);
        const Shape shape = square(frequency, duty, 0, 3.3, interval * trials.between(0.01, 8));
        const double phase = trials.between(0, 0.01);
        const auto wave =
            trials.capture([&](double time) { return shape(time + phase); }, 3.3, 0.04, interval);
        const auto timing = measure_pwm(Switching(wave, Volts(0.5))).value();
        trials.compare("frequency", timing.frequency, frequency);
        trials.compare("duty", timing.duty, 100 * duty);
    }
    trials.check();
}

TEST_CASE("the uncertainty of LVDS skew covers about 95 percent of the errors") {
    Trials trials;
    for (int i = 0; i < captures; ++i) {
        const double frequency = trials.between(65e6, 80e6);
        const double delay = trials.between(-500e-12, 500e-12);
        const auto clock =
            trials.capture(lvds(lvds_clock_bits, frequency, 0), 0.7, 0.25e-6, 200e-12);
        const auto lane =
            trials.capture(lvds("10110010011", frequency, delay), 0.7, 0.25e-6, 200e-12);
        const auto skew = measure_lane_skew({clock, Volts(0.1)}, {lane, Volts(0.1)}).value();
        trials.compare("mean skew", skew.mean, delay);
        trials.compare("largest skew", skew.largest, std::abs(delay));
    }
    trials.check();
}

TEST_CASE("the uncertainty of a rush peak covers about 95 percent of the errors") {
    Trials trials;
    for (int i = 0; i < captures; ++i) {
        const double peak = trials.between(1, 5);
        const double top = trials.between(2e-3, 3e-3);
        const auto current =
            trials.capture(through({{1e-3, 0}, {top, peak}, {5e-3, 0.2 * peak}}), peak, 0.01, 5e-6);
        trials.compare("rush peak", measure_surge(current).peak, peak);
    }
    trials.check();
}
