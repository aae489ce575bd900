#include "instruments/drivers/drivers.hpp"
#include "instruments/drivers/modbus_master.hpp"
#include "instruments/roles/contact_inputs.hpp"
#include "instruments/roles/control_lines.hpp"

#include <fmt/format.h>

namespace panelgate::instruments {
namespace {

/// A Modbus unit whose coils are control lines, and whose discrete inputs watch contacts.
class ModbusIo final : public ControlLines, public ContactInputs {
public:
    ModbusIo(DriverParts parts, ModbusMaster::Framing framing)
        : parts_(checked(std::move(parts))), master_(framing, whole("unit")) {}

    /// Modbus has no question that every unit answers with its name.
    std::string open() override {
        const Profile& profile = parts_.profile;
        if (profile.figures.contains("identity_register")) {
            const int found = master_.read_holding_register(link(), whole("identity_register"));
            if (found != whole("identity_value")) {
                link().fail(Failure::wrong_instrument,
                            fmt::format("expected {} in register {}, and it holds {}",
                                        whole("identity_value"), whole("identity_register"),
                                        found));
            }
        } else {
            is_closed(1);
        }
        return fmt::format("{}, unit {}", profile.identity, whole("unit"));
    }

    std::string pass_on(const std::string& /*line*/) override {
        link().fail(Failure::rejected, "a Modbus unit takes no lines of text");
    }

    bool ping() override {
        is_closed(1);
        return true;
    }

    [[nodiscard]] std::optional<Levels> levels() const override { return std::nullopt; }

    void raise(int line, Volts /*level*/) override { set_coil(line, true); }

    void lower(int line) override { set_coil(line, false); }

    bool is_high(int line) override { return master_.read_coil(link(), coil_address(line)); }

    bool is_closed(int input) override {
        return master_.read_input(link(), whole("first_input") + input - 1);
    }

private:
    static DriverParts checked(DriverParts parts) {
        const bool identifies = parts.profile.figures.contains("identity_register");
        Profile::Keys figures{"unit", "first_coil", "first_input"};
        if (identifies) {
            figures.insert(figures.end(), {"identity_register", "identity_value"});
        }
        parts.profile.require({}, figures, {}, {"identity_register", "turn_off_seconds"});
        return parts;
    }

    [[nodiscard]] Transport& link() const { return *parts_.transport; }

    [[nodiscard]] int whole(std::string_view figure) const {
        return static_cast<int>(std::min(parts_.profile.figure_or_zero(figure), 65535.0));
    }

    [[nodiscard]] int coil_address(int line) const { return whole("first_coil") + line - 1; }

    void set_coil(int line, bool on) {
        master_.write_coil(link(), coil_address(line), on);
        if (is_high(line) != on) {
            link().fail(Failure::not_applied,
                        fmt::format("coil {} reads back as {}", line, on ? "off" : "on"));
        }
        // The coil reads back at once, and its contact follows.
        parts_.clock.sleep(
            Seconds(parts_.profile.figure_or_zero(on ? "switching_seconds" : "turn_off_seconds")));
    }

    DriverParts parts_;
    ModbusMaster master_;
};

} // namespace

std::unique_ptr<Instrument> make_modbus_tcp_io(DriverParts parts) {
    return std::make_unique<ModbusIo>(std::move(parts), ModbusMaster::Framing::tcp);
}

std::unique_ptr<Instrument> make_modbus_rtu_io(DriverParts parts) {
    return std::make_unique<ModbusIo>(std::move(parts), ModbusMaster::Framing::rtu);
}

} // namespace panelgate::instruments
