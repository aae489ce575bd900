#pragma once

#include "signals/formats/provenance.hpp"
#include "signals/waveform/waveform.hpp"
#include "station/cli/command_line.hpp"
#include "station/output/json.hpp"

namespace panelgate::station {

/// The files of one capture, and what they cannot say themselves. Empty where not given.
struct InputOptions {
    specs::Names files;
    std::string raw_type;
    std::string rate;
    std::string gain;
    std::string offset;
    std::string layout;
    specs::Names units;
};

inline constexpr const char* capture_formats =
    ".sr, VCD, CSV, .isf, .wfm, .trc, .bin or bare samples";

void add_raw_options(Command& command, InputOptions& input);

struct Input {
    signals::Capture capture;
    std::vector<signals::Provenance> files;
};

/// `wanted` names the channels that will be used. Throws InputError or CaptureError.
Input read_input(const InputOptions& input, const specs::Names& wanted);

/// The layout, the time base and the units that each file was taken to have.
Json files_json(const std::vector<signals::Provenance>& files);
std::string describe_files(const std::vector<signals::Provenance>& files);

/// Throws InputError if writing `output` would destroy one of the files that are read.
void refuse_overwriting(const InputOptions& input, const std::string& output);

} // namespace panelgate::station
