#pragma once

#include "signals/waveform/waveform.hpp"
#include "station/cli/console.hpp"

// The commands that work on saved captures.

namespace panelgate::station {

/// The files of one capture, and what bare samples cannot say themselves. Empty where not given.
struct InputOptions {
    specs::Names files;
    std::string raw_type;
    std::string rate;
    std::string gain;
    std::string offset;
};

struct AnalyzeOptions {
    std::string analysis;
    InputOptions input;
    std::string model;
    std::string overlay;
    specs::Names map;
    std::string rule;
    std::string plot;
    bool record = false;
    std::string database;
    std::string serial = "UNKNOWN";
};

struct CaptureOptions {
    /// For `convert`, the last of the files is the one to write.
    InputOptions input;
    specs::Names channels;
};

/// Throws InputError or CaptureError.
signals::Capture read_input(const InputOptions& input);

/// Throws InputError if writing `output` would destroy one of the files that are read.
void refuse_overwriting(const InputOptions& input, const std::string& output);

ExitStatus analyze_command(const AnalyzeOptions& options, Console& console);
ExitStatus capture_info_command(const CaptureOptions& options, Console& console);
ExitStatus capture_convert_command(const CaptureOptions& options, Console& console);

} // namespace panelgate::station
