#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace panelgate::specs {

/// A day of the calendar, in no time zone.
using Date = std::chrono::sys_days;

/// Reads "2026-01-31". Throws InputError.
Date parse_date(std::string_view text);

std::string show_date(Date date);

} // namespace panelgate::specs
