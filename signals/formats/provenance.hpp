#pragma once

#include <string>
#include <vector>

namespace panelgate::signals {

/// How a file was understood, for a person to check.
struct Provenance {
    struct Numbers {
        std::string channel;
        /// What the file's numbers were taken to be, such as "mV"; empty if it does not say.
        std::string unit;
        /// That unit's prefix.
        double factor = 1;
    };

    std::string file;
    std::string layout;
    /// Where the times come from.
    std::string time_base;
    /// The file has none, and took the caller's.
    bool lacks_times = false;
    std::vector<Numbers> numbers;
    /// What the reader is not sure of; usually empty.
    std::string caveat;
};

} // namespace panelgate::signals
