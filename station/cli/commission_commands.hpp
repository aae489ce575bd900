#pragma once

#include "station/cli/console.hpp"
#include "station/executive/setup.hpp"

// The commands that set a bench up, and look after it.
namespace panelgate::station {

struct CommissionOptions {
    SetupOptions setup;
    specs::Names plan{"incoming"};
    /// For `init`; empty for standard output.
    std::string out;
    // For `deskew`.
    specs::Names signals;
    std::string reference;
    bool together = false;
    bool write = false;
};

ExitStatus bench_init_command(const CommissionOptions& options, Console& console);
ExitStatus bench_check_command(const CommissionOptions& options, Console& console);
ExitStatus bench_wiring_command(const CommissionOptions& options, Console& console);
ExitStatus bench_deskew_command(const CommissionOptions& options, Console& console);
ExitStatus bench_console_command(const CommissionOptions& options, Console& console);
ExitStatus bench_off_command(const CommissionOptions& options, Console& console);
ExitStatus plan_show_command(const CommissionOptions& options, Console& console);

} // namespace panelgate::station
