// Supplies without a list mode.
#include "simulator/emulators/driving_emulators.hpp"
#include "simulator/emulators/left_overs.hpp"
#include "simulator/emulators/supply_output.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace panelgate::simulator {
namespace {

/// Its protections may be set a tenth higher than its output.
void rate(SupplyOutput& output, double volts, double amperes, LeftOvers& left) {
    output.most_volts = volts;
    output.most_amperes = amperes;
    output.most_trip_volts = 1.1 * volts;
    output.most_trip_amperes = 1.05 * amperes;
    output.trip_amperes = output.most_trip_amperes;
    left.scatter(output.set_volts, 0, volts);
    left.scatter(output.limit_amperes, 0, amperes);
    left.scatter(output.trip_volts, 1, volts);
    left.scatter(output.trip_amperes, 0.01, amperes);
    left.flip(output.tripped);
}

/// A Chroma 62006P-30-80.
class ChromaEmulator final : public ScpiSupplyEmulator {
public:
    ChromaEmulator(World& world, const Terminals& terminals)
        : ScpiSupplyEmulator(world, "CHROMA,62006P-30-80,VIRTUAL,03.30", Seconds(20e-3)) {
        SupplyOutput& output = add_output(1, terminals);
        LeftOvers left(world, "Chroma " + output.terminal().rail());
        rate(output, 30, 80, left);
        output.current_trip_on = true;
        output_number("SOURce:VOLTage", &SupplyOutput::set_volts, 0, &SupplyOutput::most_volts);
        number_setting("SOURce:VOLTage:SLEW", volts_per_millisecond_, 0.001, 5,
                       [this] { addressed().volts_per_second = 1000 * volts_per_millisecond_; });
        output_number("SOURce:CURRent", &SupplyOutput::limit_amperes, 0,
                      &SupplyOutput::most_amperes);
        output_number("SOURce:VOLTage:PROTect:HIGH", &SupplyOutput::trip_volts, 0,
                      &SupplyOutput::most_trip_volts);
        output_number("SOURce:CURRent:PROTect:HIGH", &SupplyOutput::trip_amperes, 0,
                      &SupplyOutput::most_trip_amperes);
        on("CONFigure:OUTPut", [&output](const Call& call) {
            output.on = call.state();
            output.tripped = output.tripped && output.on;
            output.follow();
        });
        on_query("CONFigure:OUTPut", [&output](const Call&) { return output.on ? "ON" : "OFF"; });
        switch_setting("CONFigure:REMote", remote_, [] {});
    }

private:
    double volts_per_millisecond_ = 1;
    bool remote_ = false;
};

/// A Rigol DP832.
class RigolEmulator final : public ScpiSupplyEmulator {
public:
    RigolEmulator(World& world, const Terminals& terminals)
        : ScpiSupplyEmulator(world, "RIGOL TECHNOLOGIES,DP832,VIRTUAL,00.01.16", Seconds(40e-3)) {
        take_no_joined_commands();
        LeftOvers left(world, "DP832 " + terminals.begin()->second->rail());
        for (int channel = 1; channel <= 3; ++channel) {
            SupplyOutput& output = add_output(channel, terminals);
            rate(output, channel == 3 ? 5.3 : 32, 3.2, left);
            output.volts_per_second = 900;
            output.voltage_trip_on = false;
            left.flip(output.voltage_trip_on);
        }
        left.pick(selected_, {2, 3});
        // Without its number, a header is for the selected channel.
        for (const std::string source : {"SOURce", "SOURce#"}) {
            output_number(source + ":VOLTage", &SupplyOutput::set_volts, 0,
                          &SupplyOutput::most_volts);
            output_number(source + ":CURRent", &SupplyOutput::limit_amperes, 0,
                          &SupplyOutput::most_amperes);
        }
        output_number("OUTPut:OVP:VALue", &SupplyOutput::trip_volts, 0.01,
                      &SupplyOutput::most_trip_volts);
        output_number("OUTPut:OCP:VALue", &SupplyOutput::trip_amperes, 0.001,
                      &SupplyOutput::most_trip_amperes);
        for (const std::string ending : {"", ":STATe"}) {
            output_state("OUTPut" + ending, &SupplyOutput::on, true);
            output_state("OUTPut:OVP" + ending, &SupplyOutput::voltage_trip_on, true);
            output_state("OUTPut:OCP" + ending, &SupplyOutput::current_trip_on, true);
        }
        for (const char* header : {"OUTPut:OVP:CLEAR", "OUTPut:OCP:CLEAR"}) {
            on(header, [this](const Call&) { addressed().tripped = false; });
        }
        count_setting("INSTrument:NSELect", selected_, 1, 3, [] {});
        switch_setting("SYSTem:BEEPer:STATe", beeps_, [] {});
        on("SYSTem:REMOTE", [](const Call&) {});
        on("SYSTem:LOCAL", [](const Call&) {});
    }

private:
    void screen(Call& call) override {
        address(selected_);
        if (!call.arguments.empty() && call.arguments.front().starts_with("CH")) {
            address(call.choice({"CH1", "CH2", "CH3"}).back() - '0');
            call.arguments.erase(call.arguments.begin());
        }
    }

    int selected_ = 1;
    bool beeps_ = true;
};

/// An Agilent N5767A.
class N5767Emulator final : public ScpiSupplyEmulator {
public:
    N5767Emulator(World& world, const Terminals& terminals)
        : ScpiSupplyEmulator(world, "Agilent Technologies,N5767A,VIRTUAL,A.05.06", Seconds(40e-3)) {
        SupplyOutput& output = add_output(1, terminals);
        output.most_volts = 62.85;
        output.most_amperes = 26.25;
        output.most_trip_volts = 66;
        output.volts_per_second = 750;
        for (const std::string root : {"", "SOURce:"}) {
            output_number(root + "VOLTage", &SupplyOutput::set_volts, 0, &SupplyOutput::most_volts);
            output_number(root + "CURRent", &SupplyOutput::limit_amperes, 0,
                          &SupplyOutput::most_amperes);
            output_number(root + "VOLTage:PROTection", &SupplyOutput::trip_volts, 5,
                          &SupplyOutput::most_trip_volts);
        }
        output_state("OUTPut", &SupplyOutput::on);
        output_state("OUTPut:STATe", &SupplyOutput::on);
        on("SYSTem:COMMunicate:RLSTate", [](const Call&) {});
    }
};

/// A Korad KA3005P. Nothing ends a command or a reply, and it ignores what it does not know.
class KoradEmulator final : public Emulator {
public:
    KoradEmulator(World& world, const specs::Output& rail)
        : world_(world), output_(world, rail_terminal(world, rail)) {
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
            std::from_chars(line.data() + 6, line.data() + line.size(), output_.limit_amperes);
        }
        for (const auto& [name, state] : {std::pair{"OUT", &output_.on},
                                          {"OVP", &output_.voltage_trip_on},
                                          {"OCP", &output_.current_trip_on}}) {
            *state = line.starts_with(name) ? line.ends_with('1') : *state;
        }
        output_.tripped = false;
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
            const int status = 1 + (output_.current_trip_on ? 32 : 0) + (output_.on ? 64 : 0) +
                               (output_.voltage_trip_on ? 128 : 0);
            return {static_cast<char>(status)};
        }
        if (query == "VSET1?" || query == "VOUT1?") {
            return fmt::format("{:05.2f}", query == "VSET1?" ? output_.set_volts
                                                             : std::abs(output_.measure_volts()));
        }
        if (query == "ISET1?" || query == "IOUT1?") {
            return fmt::format("{:05.3f}", query == "ISET1?" ? output_.limit_amperes
                                                             : std::abs(output_.measure_amperes()));
        }
        return "";
    }

    World& world_;
    SupplyOutput output_;
};

} // namespace

std::unique_ptr<Emulator> emulate_chroma(World& world, const Terminals& terminals) {
    return std::make_unique<ChromaEmulator>(world, terminals);
}

std::unique_ptr<Emulator> emulate_rigol(World& world, const Terminals& terminals) {
    return std::make_unique<RigolEmulator>(world, terminals);
}

std::unique_ptr<Emulator> emulate_n5767(World& world, const Terminals& terminals) {
    return std::make_unique<N5767Emulator>(world, terminals);
}

std::unique_ptr<Emulator> emulate_korad(World& world, const specs::Output& rail) {
    return std::make_unique<KoradEmulator>(world, rail);
}

} // namespace panelgate::simulator
