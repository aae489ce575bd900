#pragma once

#include <string_view>

namespace panelgate::station {

/// Sends a state such as "READY=1" to systemd, if that started this process and listens. It never
/// waits, and never throws.
void notify_service_manager(std::string_view state);

} // namespace panelgate::station
