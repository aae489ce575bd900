#pragma once

#include "instruments/drivers/connector.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/transports/transport.hpp"

#include <memory>
#include <optional>

// Each function throws ConfigurationError if the profile does not suit the driver.

namespace panelgate::instruments {

struct DriverParts {
    Profile profile;
    std::unique_ptr<Transport> transport;
    Clock& clock;
};

/// The driver that the profile names.
std::unique_ptr<Instrument> make_driver(DriverParts parts);

std::unique_ptr<Instrument> make_ca410_meter(DriverParts parts);
std::unique_ptr<Instrument> make_infiniivision_scope(DriverParts parts);
std::unique_ptr<Instrument> make_scpi_current_driver(DriverParts parts);
std::unique_ptr<Instrument> make_scpi_pattern_generator(DriverParts parts);
std::unique_ptr<Instrument> make_scpi_pwm_generator(DriverParts parts);
std::unique_ptr<Instrument> make_scpi_supply(DriverParts parts);
std::unique_ptr<Instrument> make_scpi_switch(DriverParts parts);

std::unique_ptr<Instrument> make_modbus_rtu_io(DriverParts parts);
std::unique_ptr<Instrument> make_modbus_tcp_io(DriverParts parts);
std::unique_ptr<Instrument> make_vg870_generator(DriverParts parts);
std::unique_ptr<Instrument> make_pr655_meter(DriverParts parts);
std::unique_ptr<Instrument> make_rigol_dho_scope(DriverParts parts);
std::unique_ptr<Instrument> make_rigol_ds1000z_scope(DriverParts parts);
std::unique_ptr<Instrument> make_siglent_scope(DriverParts parts);
std::unique_ptr<Instrument> make_scpi_multimeter(DriverParts parts);
std::unique_ptr<Instrument> make_sigrok_analyzer(DriverParts parts);
std::unique_ptr<Instrument> make_tektronix_scope(DriverParts parts);

/// Whether what that profile's driver sent only asks, and changes nothing.
bool only_asks(const Profile& profile, std::string_view sent);

/// The whole of `text` as a finite number, or nothing.
std::optional<double> parse_reply_number(std::string_view text);

std::vector<std::string_view> split_reply(std::string_view reply, char separator);

/// Returns `identity` if it is printable and is the profile's; otherwise fails the transport.
std::string check_identity(Transport& transport, const Profile& profile, std::string identity);

} // namespace panelgate::instruments
