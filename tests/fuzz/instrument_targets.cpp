// Profiles, tapes, and what instruments reply. Nothing is contacted.

#include "instruments/drivers/drivers.hpp"
#include "instruments/roles/control_lines.hpp"
#include "instruments/roles/current_driver.hpp"
#include "instruments/roles/light_meter.hpp"
#include "instruments/roles/pwm_generator.hpp"
#include "instruments/roles/scope.hpp"
#include "instruments/roles/supply.hpp"
#include "instruments/roles/video_source.hpp"
#include "instruments/roles/voltmeter.hpp"
#include "instruments/tape/tape_player.hpp"
#include "tests/fuzz/named_targets.hpp"
#include "tests/support/fake_clock.hpp"

#include <cmath>
#include <filesystem>
#include <fstream>
#include <set>

namespace panelgate::tests {
namespace {

using namespace instruments;

/// Each wait takes the input's next piece, up to a '|'. Every reply takes a while, so that a
/// driver which polls runs out of time.
class ScriptedTransport final : public Transport {
public:
    ScriptedTransport(std::string_view script, Clock& clock)
        : Transport("x", Seconds(2)), script_(script), clock_(clock) {}

private:
    void send(std::string_view /*bytes*/) override {}

    std::string receive() override {
        clock_.sleep(Seconds(0.01));
        std::string piece(script_.substr(0, script_.find('|')));
        script_.remove_prefix(std::min(piece.size() + 1, script_.size()));
        return piece;
    }

    void disconnect() override {}

    std::string_view script_;
    Clock& clock_;
};

void require_finite(double value) {
    if (!std::isfinite(value)) {
        std::abort();
    }
}

template <typename Quantity>
void require_finite(const Measured<Quantity>& reading) {
    require_finite(reading.value.count());
    require_finite(reading.uncertainty.count());
}

void fetch_from(Scope& scope) {
    const signals::Waveform wave = scope.fetch(1);
    require_finite(wave.end().count());
    if (wave.samples.empty() || wave.interval <= Seconds(0)) {
        std::abort();
    }
    require_finite(wave.samples.range().highest - wave.samples.range().lowest);
}

using Call = std::function<void(Instrument&)>;

/// It does nothing to a driver that lacks the role.
template <typename Role>
Call as_role(void (*use)(Role&)) {
    return [use](Instrument& driver) {
        if (auto* role = dynamic_cast<Role*>(&driver); role && !driver.lacks(typeid(Role))) {
            use(*role);
        }
    };
}

const std::vector<Call>& calls() {
    static const std::vector<Call> all{
        [](Instrument& driver) { driver.open(); },
        [](Instrument& driver) { driver.pass_on("A?"); },
        as_role<Supply>([](Supply& supply) { supply.rating(1); }),
        as_role<Supply>([](Supply& supply) { supply.set_output(1, !supply.is_on(1)); }),
        as_role<Supply>([](Supply& supply) { require_finite(supply.measure_voltage(1)); }),
        as_role<Supply>([](Supply& supply) { require_finite(supply.measure_current(1)); }),
        as_role<Voltmeter>([](Voltmeter& meter) { require_finite(meter.sense(1)); }),
        as_role<LightMeter>([](LightMeter& meter) { require_finite(meter.measure().luminance); }),
        as_role<ControlLines>([](ControlLines& lines) { lines.is_high(1); }),
        as_role<PwmGenerator>([](PwmGenerator& generator) { generator.is_driving(1); }),
        as_role<PatternGenerator>([](PatternGenerator& generator) { generator.is_sending(); }),
        as_role<CurrentDriver>(
            [](CurrentDriver& driver) { require_finite(driver.channel_current(1)); }),
        as_role<Scope>([](Scope& scope) { scope.arm(); }),
        as_role<Scope>([](Scope& scope) { scope.finished(); }),
        as_role<Scope>(fetch_from)};
    return all;
}

void exercise(Instrument& driver, const Call& call) {
    try {
        call(driver);
    } catch (const InstrumentError&) {
        return;
    }
}

void exercise_all(Instrument& driver) {
    for (const Call& call : calls()) {
        exercise(driver, call);
    }
}

const std::vector<Profile>& shipped_profiles() {
    static const std::vector<Profile> all = [] {
        const auto folder = std::filesystem::read_symlink("/proc/self/exe").parent_path() /
                            "share/panelgate/profiles";
        std::vector<Profile> profiles;
        for (const std::filesystem::path& path :
             std::set<std::filesystem::path>(std::filesystem::directory_iterator(folder), {})) {
            if (path.extension() == ".toml") {
                std::ifstream file(path);
                profiles.push_back(
                    parse_profile(std::string(std::istreambuf_iterator<char>(file), {}), path));
            }
        }
        return profiles;
    }();
    return all;
}

/// The first byte chooses the profile, the second the call, and the rest are the replies.
void fuzz_replies(const std::string& input) {
    if (input.size() < 2) {
        return;
    }
    const auto choose = [&](const auto& all, std::size_t at) -> const auto& {
        return all[static_cast<unsigned char>(input[at]) % all.size()];
    };
    FakeClock clock;
    const auto driver = make_driver(
        {choose(shipped_profiles(), 0),
         std::make_unique<ScriptedTransport>(std::string_view(input).substr(2), clock), clock});
    exercise(*driver, choose(calls(), 1));
}

void fuzz_profile(const std::string& input) {
    FakeClock clock;
    exercise_all(
        *make_driver({parse_profile(input, "x"),
                      std::make_unique<ScriptedTransport>("1\n|1\n|1\n|1\n", clock), clock}));
}

void fuzz_tape(const std::string& input) {
    const auto entries = parse_tape(input, "x");
    TapePlayer player(entries, [](const std::string& /*why*/) {});
    exercise_all(*player.make(
        {"supply", *std::ranges::find(shipped_profiles(), "N670", &Profile::identity)}));
}

} // namespace

FuzzTargets fuzz_targets() {
    return {
        {"fuzz-profile", fuzz_profile}, {"fuzz-tape", fuzz_tape}, {"fuzz-replies", fuzz_replies}};
}

} // namespace panelgate::tests
