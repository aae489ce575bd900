#pragma once

#include "signals/formats/provenance.hpp"
#include "signals/waveform/sources.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>

namespace panelgate::signals {

/// What a file cannot say about itself, or says wrongly.
struct ReadOptions {
    /// Takes every file as little-endian numbers of this type. A file's ending can also name one.
    std::optional<NumberType> raw_type;
    /// For the files without times. If all have their own, it takes the place of those.
    std::optional<Seconds> interval;
    /// value = number * gain + offset
    double gain = 1;
    double offset = 0;
    /// Of a text file; empty to recognise it.
    std::string layout;
    /// What the numbers in a file are in: "mV" for every analog channel, or "CH1=mV".
    std::vector<std::string> units;
    /// Text that names the channels which will be used, for a file with too many to read.
    std::string wanted;
};

/// "i8", "u8", "i16", "u16", "i32", "f32" or "f64".
std::optional<NumberType> parse_number_type(std::string_view name);

/// Recognises the format by the content. Every channel has a name of its own and two or more
/// finite samples. Throws CaptureError, with the cause and the place.
Capture read_capture(const Bytes& bytes, const std::filesystem::path& name,
                     const ReadOptions& options = {}, Provenance* provenance = nullptr);

/// The channels of several files as one capture. Where files use the same name, it becomes
/// FILE:NAME, or just FILE for a file of one channel; FILE is without its folder and its ending.
Capture read_capture_files(const std::vector<std::string>& paths, const ReadOptions& options = {},
                           std::vector<Provenance>* provenances = nullptr);

} // namespace panelgate::signals
