#pragma once

#include "signals/waveform/waveform.hpp"

#include <filesystem>

// Each writer needs channels with one time base, and throws CaptureError.

namespace panelgate::signals {

/// Chooses by the ending: .sr, .vcd or .csv.
void write_capture(const Capture& capture, const std::filesystem::path& path);

/// The format keeps neither the start time nor units, and lists logic channels first.
void write_sigrok(const Capture& capture, const std::filesystem::path& path);

/// An analog channel becomes its two states. Time starts at zero.
void write_vcd(const Capture& capture, const std::filesystem::path& path);

/// A list of changes stays one.
void write_csv(const Capture& capture, const std::filesystem::path& path);

} // namespace panelgate::signals
