#pragma once

#include <span>

namespace panelgate::records {

/// Entry N takes a file from version N to N + 1. Once released, an entry never changes.
std::span<const char* const> migrations();

/// PostgreSQL's tables for the newest version.
const char* central_schema();

} // namespace panelgate::records
