#pragma once

#include "signals/waveform/sources.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// What a file of bare samples cannot say about itself.
struct ReadOptions {
    /// Takes every file as little-endian numbers of this type. A file's ending can also name one.
    std::optional<NumberType> raw_type;
    /// Also serves a CSV file without times.
    std::optional<Seconds> interval;
    /// value = number * gain + offset
    double gain = 1;
    double offset = 0;
};

/// "i8", "u8", "i16", "u16", "i32", "f32" or "f64".
std::optional<NumberType> parse_number_type(std::string_view name);

/// Recognises the format by the content. Every channel has a name of its own and two or more
/// finite samples. Throws CaptureError, with the cause and the place.
Capture read_capture(const Bytes& bytes, const std::filesystem::path& name,
                     const ReadOptions& options = {});

/// The channels of several files as one capture. Where files use the same name, it becomes
/// FILE:NAME, or just FILE for a file of one channel; FILE is without its folder and its ending.
Capture read_capture_files(const std::vector<std::string>& paths, const ReadOptions& options = {});

} // namespace panelgate::signals
