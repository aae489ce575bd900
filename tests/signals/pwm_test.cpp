#include "signals/measures/pwm.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/waves.hpp"

using namespace panelgate::signals;
using namespace panelgate::tests;

TEST_CASE("PWM frequency, duty and edge times match the waveform's formula") {
    const auto wave = sampled("pwm", square(120, 0.35, 0.1, 3.3, 10e-6), 0.04, 0.5e-6, 0.01);
    const auto timing = measure_pwm(Switching(wave, Volts(0.5))).value_or(PwmTiming{});
    CHECK(timing.frequency.value.count() == near(120, 0.001));
    CHECK(timing.duty.value.count() == near(35, 0.005));
    CHECK(timing.rise_time.value_or(Measured<Seconds>{}).value.count() == near(8e-6, 0.2e-6));
    CHECK(timing.fall_time.value_or(Measured<Seconds>{}).value.count() == near(8e-6, 0.2e-6));
}

TEST_CASE("one narrow PWM pulse shows although the mean hides it") {
    const auto wave = sampled("pwm", toggling_at({1, 1.6, 2, 2.1, 3, 3.8, 4}), 5, 1e-3);
    const auto timing = measure_pwm(Switching(wave, Volts(0.5))).value_or(PwmTiming{});
    CHECK(timing.duty.value.count() == near(50, 0.2));
    CHECK(timing.lowest_duty.value.count() == near(10, 0.2));
}

TEST_CASE("less than one PWM period gives no result") {
    const auto wave = sampled("pwm", toggling_at({1, 2}), 5, 1e-3);
    CHECK_FALSE(measure_pwm(Switching(wave, Volts(0.5))));
}
