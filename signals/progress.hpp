#pragma once

#include <atomic>
#include <cstddef>

namespace panelgate::signals {

/// How many bytes of captures the process has gone through, each pass counting again.
inline std::atomic<std::size_t> bytes_worked_through = 0;

} // namespace panelgate::signals
