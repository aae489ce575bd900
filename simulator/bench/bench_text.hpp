#pragma once

#include "simulator/bench/assembly.hpp"

namespace panelgate::simulator {

struct Listing {
    std::string name;
    std::string profile;
    std::string address;
};

/// The bench file that describes the wiring to the station, with comments on every key.
std::string bench_file_text(const specs::PanelSpec& spec, const BenchSections& sections,
                            const std::vector<Listing>& instruments, bool is_virtual);

} // namespace panelgate::simulator
