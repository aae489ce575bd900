#pragma once

#include "instruments/transports/address.hpp"
#include "instruments/transports/transport.hpp"

#include <filesystem>
#include <memory>
#include <vector>

namespace panelgate::instruments {

/// Through Linux's usbtmc driver. Opens the device at the first write.
std::unique_ptr<Transport> make_usbtmc_transport(std::string name, Address address,
                                                 Seconds timeout);

/// The devices with that address's ids, by the kernel's list in `class_folder`. No instrument is
/// contacted.
std::vector<std::string>
find_usbtmc_devices(const Address& address,
                    const std::filesystem::path& class_folder = "/sys/class/usbmisc");

} // namespace panelgate::instruments
