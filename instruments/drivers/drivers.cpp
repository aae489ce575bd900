#include "instruments/drivers/drivers.hpp"

#include "instruments/drivers/modbus_master.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace panelgate::instruments {
namespace {

struct Driver {
    std::string_view name;
    std::unique_ptr<Instrument> (*make)(DriverParts);
};

constexpr std::array drivers{
    Driver{"ca410", make_ca410_meter},
    Driver{"infiniivision", make_infiniivision_scope},
    Driver{"modbus-rtu", make_modbus_rtu_io},
    Driver{"modbus-tcp", make_modbus_tcp_io},
    Driver{"pr655", make_pr655_meter},
    Driver{"rigol-dho", make_rigol_dho_scope},
    Driver{"rigol-ds1000z", make_rigol_ds1000z_scope},
    Driver{"scpi-current", make_scpi_current_driver},
    Driver{"scpi-lines", make_scpi_pattern_generator},
    Driver{"scpi-multimeter", make_scpi_multimeter},
    Driver{"scpi-pattern", make_scpi_pattern_generator},
    Driver{"scpi-pwm", make_scpi_pwm_generator},
    Driver{"scpi-supply", make_scpi_supply},
    Driver{"scpi-switch", make_scpi_switch},
    Driver{"siglent-sds", make_siglent_scope},
    Driver{"sigrok-logic", make_sigrok_analyzer},
    Driver{"tektronix-mso", make_tektronix_scope},
    Driver{"vg870", make_vg870_generator},
};

} // namespace

std::unique_ptr<Instrument> make_driver(DriverParts parts) {
    std::vector<std::string_view> names;
    for (const auto& driver : drivers) {
        if (driver.name == parts.profile.driver) {
            return driver.make(std::move(parts));
        }
        names.push_back(driver.name);
    }
    const Profile& profile = parts.profile;
    throw ConfigurationError(fmt::format("{}:{}: unknown driver '{}'; valid names: {}",
                                         profile.file, profile.lines.at("driver"), profile.driver,
                                         fmt::join(names, ", ")));
}

bool only_asks(const Profile& profile, std::string_view sent) {
    if (profile.driver.starts_with("modbus")) {
        return ModbusMaster::only_reads(profile.driver == "modbus-tcp" ? ModbusMaster::Framing::tcp
                                                                       : ModbusMaster::Framing::rtu,
                                        sent);
    }
    return std::ranges::all_of(split_reply(sent, ';'), [](std::string_view part) {
        return part.find('?') != std::string_view::npos;
    });
}

std::optional<double> parse_reply_number(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" +"), text.size()));
    text = text.substr(0, text.find_last_not_of(" \r") + 1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto result = fast_float::from_chars(text.data(), end, value);
    const bool sound = result.ec == std::errc() && result.ptr == end && std::isfinite(value);
    return sound ? std::optional(value) : std::nullopt;
}

std::vector<std::string_view> split_reply(std::string_view reply, char separator) {
    std::vector<std::string_view> fields;
    for (auto end = reply.find(separator); end != std::string_view::npos;
         end = reply.find(separator)) {
        fields.push_back(reply.substr(0, end));
        reply.remove_prefix(end + 1);
    }
    fields.push_back(reply);
    return fields;
}

std::string check_identity(Transport& transport, const Profile& profile, std::string identity) {
    const bool printable =
        std::ranges::all_of(identity, [](char letter) { return letter >= ' ' && letter <= '~'; });
    if (!printable || identity.find(profile.identity) == std::string::npos) {
        transport.fail(Failure::wrong_instrument,
                       fmt::format("expected a {}, but the instrument says it is {}",
                                   profile.identity, quote_reply(identity)));
    }
    return identity;
}

} // namespace panelgate::instruments
