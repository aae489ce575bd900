#pragma once

#include "signals/waveform/waveform.hpp"
#include "station/cli/command_line.hpp"

namespace panelgate::station {

/// The files of one capture, and what bare samples cannot say themselves. Empty where not given.
struct InputOptions {
    specs::Names files;
    std::string raw_type;
    std::string rate;
    std::string gain;
    std::string offset;
};

inline constexpr const char* capture_formats =
    ".sr, VCD, CSV, .isf, .wfm, .trc, .bin or bare samples";

void add_raw_options(Command& command, InputOptions& input);

/// Throws InputError or CaptureError.
signals::Capture read_input(const InputOptions& input);

/// Throws InputError if writing `output` would destroy one of the files that are read.
void refuse_overwriting(const InputOptions& input, const std::string& output);

} // namespace panelgate::station
