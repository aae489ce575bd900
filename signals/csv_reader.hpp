#pragma once

#include "signals/waveform.hpp"

#include <filesystem>

namespace panelgate::signals {

/// Reads a heading row, then rows of an evenly spaced time and one value for each channel.
/// Cells are parted by commas, or by semicolons or tabs, which allow decimal commas. Lines above
/// the heading and blank lines are passed over. Throws CaptureError, with the line.
Capture read_csv(const std::filesystem::path& path);

/// The same for text in memory; `name` is for messages.
Capture parse_csv(std::string_view text, std::string_view name);

} // namespace panelgate::signals
