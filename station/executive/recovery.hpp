#pragma once

#include "fixtures/wiring/bench_file.hpp"
#include "station/site/site.hpp"

// For a bench whose station and guardian may have died together.
namespace panelgate::station {

struct Recovery {
    enum class Finding {
        all_off,
        /// Something was on, and is now confirmed off.
        powered_down,
        unconfirmed,
        /// Another process has the bench, or its model is not known.
        not_examined,
    };

    Finding finding = Finding::all_off;
    /// One line for a person; empty if all was off.
    std::string message;
};

/// Asks the instruments of each fixture what is on, and switches that off in order. It switches
/// nothing on, and does not throw. The results are in the order of `fixtures`.
std::vector<Recovery> recover(const std::vector<Site::Fixture>& fixtures, const Site& site);

/// For a bench that is only to be powered down, where a long wait does more harm than good.
fixtures::BenchFile with_short_timeouts(fixtures::BenchFile file);

} // namespace panelgate::station
