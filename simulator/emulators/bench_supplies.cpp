// Supplies without a list mode.
#include "simulator/emulators/supply_output.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace panelgate::simulator {
namespace {

/// A Chroma 62006P-30-80.
class ChromaEmulator final : public ScpiSupplyEmulator {
public:
    ChromaEmulator(World& world, const specs::Output& rail)
        : ScpiSupplyEmulator(world, rail, "CHROMA,62006P-30-80,VIRTUAL,03.30", Seconds(20e-3)) {
        output.current_trip_on = true;
        number_setting("SOURce:VOLTage", output.set_volts, 0, 30, follow);
        number_setting("SOURce:VOLTage:SLEW", volts_per_millisecond_, 0.001, 5,
                       [this] { output.volts_per_second = 1000 * volts_per_millisecond_; });
        number_setting("SOURce:CURRent", output.rail.limit_amperes, 0, 80);
        number_setting("SOURce:VOLTage:PROTect:HIGH", output.trip_volts, 0, 33, follow);
        number_setting("SOURce:CURRent:PROTect:HIGH", output.trip_amperes.emplace(84), 0, 84);
        switch_setting("CONFigure:OUTPut", output.rail.on, follow);
        switch_setting("CONFigure:REMote", remote_, [] {});
    }

private:
    double volts_per_millisecond_ = 1;
    bool remote_ = false;
};

/// A Rigol DP832 with only its first channel wired; the others are refused.
class RigolEmulator final : public ScpiSupplyEmulator {
public:
    RigolEmulator(World& world, const specs::Output& rail)
        : ScpiSupplyEmulator(world, rail, "RIGOL TECHNOLOGIES,DP832,VIRTUAL,00.01.16",
                             Seconds(40e-3)) {
        output.volts_per_second = 900;
        output.voltage_trip_on = false;
        number_setting("SOURce#:VOLTage", output.set_volts, 0, 32, follow);
        number_setting("SOURce#:CURRent", output.rail.limit_amperes, 0, 3.2);
        number_setting("OUTPut:OVP:VALue", output.trip_volts, 0.01, 33, follow);
        number_setting("OUTPut:OCP:VALue", output.trip_amperes.emplace(3.3), 0.001, 3.3);
        for (const std::string ending : {"", ":STATe"}) {
            switch_setting("OUTPut" + ending, output.rail.on, follow);
            switch_setting("OUTPut:OVP" + ending, output.voltage_trip_on, follow);
            switch_setting("OUTPut:OCP" + ending, output.current_trip_on, follow);
        }
        only_mode("INSTrument:NSELect", "1");
        switch_setting("SYSTem:BEEPer:STATe", beeps_, [] {});
        on("SYSTem:REMOTE", [](const Call&) {});
        on("SYSTem:LOCAL", [](const Call&) {});
    }

private:
    void screen(Call& call) override {
        static_cast<void>(call.channel(1));
        if (!call.arguments.empty() && call.arguments.front().starts_with("CH")) {
            static_cast<void>(call.choice({"CH1"}));
            call.arguments.erase(call.arguments.begin());
        }
    }

    bool beeps_ = true;
};

/// An Agilent N5767A.
class N5767Emulator final : public ScpiSupplyEmulator {
public:
    N5767Emulator(World& world, const specs::Output& rail)
        : ScpiSupplyEmulator(world, rail, "Agilent Technologies,N5767A,VIRTUAL,A.05.06",
                             Seconds(40e-3)) {
        output.volts_per_second = 750;
        for (const std::string root : {"", "SOURce:"}) {
            number_setting(root + "VOLTage", output.set_volts, 0, 62.85, follow);
            number_setting(root + "CURRent", output.rail.limit_amperes, 0, 26.25);
            number_setting(root + "VOLTage:PROTection", output.trip_volts, 5, 66, follow);
        }
        state_setting("OUTPut", output.rail.on, follow);
        state_setting("OUTPut:STATe", output.rail.on, follow);
        on("SYSTem:COMMunicate:RLSTate", [](const Call&) {});
    }
};

/// A Korad KA3005P. Nothing ends a command or a reply, and it ignores what it does not know.
class KoradEmulator final : public Emulator {
public:
    KoradEmulator(World& world, const specs::Output& rail) : world_(world), output_(world, rail) {
        output_.volts_per_second = 300;
    }

    Response handle(std::string_view line) override {
        output_.check_trips();
        if (line.ends_with('?')) {
            return {answer(line)};
        }
        if (line.starts_with("VSET1:")) {
            std::from_chars(line.data() + 6, line.data() + line.size(), output_.set_volts);
        } else if (line.starts_with("ISET1:")) {
            std::from_chars(line.data() + 6, line.data() + line.size(), output_.rail.limit_amperes);
        }
        for (const auto& [name, state] : {std::pair{"OUT", &output_.rail.on},
                                          {"OVP", &output_.voltage_trip_on},
                                          {"OCP", &output_.current_trip_on}}) {
            *state = line.starts_with(name) ? line.ends_with('1') : *state;
        }
        output_.follow();
        world_.monitor().inspect(world_.now());
        return {};
    }

private:
    std::string answer(std::string_view query) {
        if (query == "*IDN?") {
            return "KORADKA3005PV2.0";
        }
        if (query == "STATUS?") {
            const int status = 1 + (output_.current_trip_on ? 32 : 0) + (output_.rail.on ? 64 : 0) +
                               (output_.voltage_trip_on ? 128 : 0);
            return {static_cast<char>(status)};
        }
        if (query == "VSET1?" || query == "VOUT1?") {
            return fmt::format("{:05.2f}", query == "VSET1?" ? output_.set_volts
                                                             : std::abs(output_.measure_volts()));
        }
        if (query == "ISET1?" || query == "IOUT1?") {
            return fmt::format("{:05.3f}", query == "ISET1?" ? output_.rail.limit_amperes
                                                             : std::abs(output_.measure_amperes()));
        }
        return "";
    }

    World& world_;
    SupplyOutput output_;
};

} // namespace

std::unique_ptr<Emulator> emulate_chroma(World& world, const specs::Output& rail) {
    return std::make_unique<ChromaEmulator>(world, rail);
}

std::unique_ptr<Emulator> emulate_rigol(World& world, const specs::Output& rail) {
    return std::make_unique<RigolEmulator>(world, rail);
}

std::unique_ptr<Emulator> emulate_n5767(World& world, const specs::Output& rail) {
    return std::make_unique<N5767Emulator>(world, rail);
}

std::unique_ptr<Emulator> emulate_korad(World& world, const specs::Output& rail) {
    return std::make_unique<KoradEmulator>(world, rail);
}

} // namespace panelgate::simulator
