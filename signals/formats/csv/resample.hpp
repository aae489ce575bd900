#pragma once

#include "signals/formats/csv/times.hpp"

namespace panelgate::signals {

struct Resampled {
    TimeBase base;
    /// Of 32-bit floats.
    std::vector<Bytes> channels;
    /// The file has steps that are shorter than the interval.
    bool loses_detail = false;
};

/// Reads the rows again, and takes even samples of the straight lines between them. Nothing if
/// they are evenly spaced already. Throws CaptureError if time runs backwards.
std::optional<Resampled> resample(const std::vector<TimeSummary>& chunks, const Bytes& text,
                                  const CsvLayout& layout, std::string_view file);

} // namespace panelgate::signals
