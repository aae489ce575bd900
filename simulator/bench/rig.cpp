#include "simulator/bench/rig.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {
namespace {

using specs::Names;

struct SupplyKind {
    std::string profile;
    std::unique_ptr<Emulator> (*emulate)(World&, const specs::Output&);
};

const std::vector<SupplyKind>& supply_kinds() {
    static const std::vector<SupplyKind> kinds{{"keysight-n6700", emulate_n6700},
                                               {"chroma-62000p", emulate_chroma},
                                               {"rigol-dp832", emulate_rigol},
                                               {"sigrok-rigol-dp832", emulate_rigol},
                                               {"sigrok-agilent-n5767a", emulate_n5767}};
    return kinds;
}

Names supply_profiles() {
    Names profiles;
    std::ranges::transform(supply_kinds(), std::back_inserter(profiles), &SupplyKind::profile);
    return profiles;
}

/// Which profile stands in each place of the bench.
class Choices {
public:
    explicit Choices(const Names& texts) {
        for (const auto& text : texts) {
            const auto equals = text.find('=');
            if (equals == std::string::npos) {
                throw specs::InputError(fmt::format(
                    "'{}' is not of the form PLACE=PROFILE, as in scope=tektronix-mso5", text));
            }
            chosen_[text.substr(0, equals)] = text.substr(equals + 1);
        }
    }

    /// The first of `valid` unless another was chosen.
    std::string take(const std::string& place, const Names& valid) {
        places_.push_back(place);
        const auto choice = chosen_.extract(place);
        if (choice && !specs::contains(valid, choice.mapped())) {
            throw specs::InputError(
                specs::unknown_name("emulator for " + place, choice.mapped(), valid));
        }
        return choice ? choice.mapped() : valid.front();
    }

    void check_all_taken() const {
        if (!chosen_.empty()) {
            throw specs::InputError(specs::unknown_name("place", chosen_.begin()->first, places_));
        }
    }

private:
    std::map<std::string, std::string> chosen_;
    Names places_;
};

} // namespace

Rig::Rig(const Scenario& scenario, TimeSource time)
    : world_(scenario.spec, scenario.faults, scenario.serial, std::move(time)),
      wiring_(wire_up(world_.spec())) {
    Choices choices(scenario.choices);
    for (const auto& output : world_.spec().outputs) {
        if (output.kind == specs::OutputKind::rail) {
            const auto kind = std::ranges::find(
                supply_kinds(), choices.take(output.name, supply_profiles()), &SupplyKind::profile);
            instruments_.push_back(
                {supply_name(output), kind->profile, kind->emulate(world_, output)});
        } else if (output.kind == specs::OutputKind::pwm) {
            instruments_.push_back(
                {"pwm_generator", "keysight-33500", emulate_pwm_generator(world_)});
        } else if (output.channels > 0) {
            instruments_.push_back(
                {"backlight_driver", "panelgate-backlight", emulate_current_driver(world_)});
        }
    }
    instruments_.push_back(
        {"generator", "panelgate-pattern", emulate_pattern_generator(world_, wiring_)});
    const auto scope =
        choices.take("scope", {"keysight-dsox4000", "tektronix-mso5", "tektronix-mso6"});
    instruments_.push_back({"scope", scope,
                            scope.starts_with("keysight")
                                ? emulate_infiniivision(world_, wiring_, routes_)
                                : emulate_tektronix(world_, wiring_, routes_, scope.back() - '0')});
    instruments_.push_back({"switch", "keysight-34980a", emulate_switch(world_, routes_)});
    instruments_.push_back({"analyzer", "beaglelogic", emulate_analyzer(world_, wiring_)});
    const auto voltmeter = choices.take(
        "voltmeter", {"panelgate-pattern", "keysight-34465a", "sigrok-keysight-34465a"});
    wiring_.has_multimeter = voltmeter != "panelgate-pattern";
    if (wiring_.has_multimeter) {
        instruments_.push_back(
            {"multimeter", voltmeter, emulate_multimeter(world_, wiring_, routes_)});
    }
    const auto light = choices.take("light", {"konica-minolta-ca410", "photo-research-pr655"});
    for (const int point : wiring_.light_points) {
        instruments_.push_back({light_name(point) + "_meter", light,
                                light.starts_with("konica") ? emulate_ca410(world_, point)
                                                            : emulate_pr655(world_, point)});
    }
    choices.check_all_taken();
}

std::string Rig::bench_file(const std::vector<int>& ports) const {
    std::vector<Listing> listings;
    listings.reserve(instruments_.size());
    for (std::size_t i = 0; i < instruments_.size(); ++i) {
        listings.push_back({instruments_[i].name, instruments_[i].profile,
                            fmt::format("tcp://127.0.0.1:{}", ports.at(i))});
    }
    return bench_file_text(world_.spec(), wiring_, listings, true);
}

std::string Rig::template_bench_file() const {
    std::vector<Listing> listings;
    listings.reserve(instruments_.size());
    for (const Instrument& instrument : instruments_) {
        std::string host = instrument.name;
        std::ranges::replace(host, '_', '-');
        const bool is_serial = instrument.emulator->terminator() == '\r';
        listings.push_back({instrument.name, instrument.profile,
                            is_serial ? "serial:///dev/serial/by-id/" + instrument.name
                                      : fmt::format("tcp://{}.example:{}", host,
                                                    instrument.name == "analyzer" ? 5555 : 5025)});
    }
    return bench_file_text(world_.spec(), wiring_, listings, false);
}

} // namespace panelgate::simulator
