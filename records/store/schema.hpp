#pragma once

#include <span>

namespace panelgate::records {

/// Entry N takes a file from version N to N + 1. Once released, an entry never changes. Each
/// needs its like in central_schema.cpp.
std::span<const char* const> migrations();

} // namespace panelgate::records
