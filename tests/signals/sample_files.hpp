#pragma once

#include <string>
#include <vector>

// Small capture files, laid out from each format's description. The tests read them, and
// the fuzzers start from them.

namespace panelgate::tests {

struct SampleFile {
    /// Names the parser.
    std::string format;
    std::string content;
};

/// What each scope file holds, from -2 ms on, a sample every millisecond.
inline const std::vector<float> scope_file_volts{1, 1.5F, 0, -1, 3};

/// In both byte orders, and with samples of several widths.
std::vector<SampleFile> scope_files();

/// Each has a channel of 1.5, -2 and 0.25 V as its last, from 1 ms on, a sample every millisecond.
std::vector<std::string> csv_dialects();

/// A clock that rises at 100, 300 and 500 ns and falls 50 ns later, and a bus of two bits.
extern const std::string sample_vcd;

} // namespace panelgate::tests
