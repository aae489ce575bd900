#pragma once

#include "station/cli/console.hpp"

// The operator's console, in a browser and in a terminal.
namespace panelgate::station {

struct LineOptions {
    /// Each is a bench, or NAME=BENCH. Empty for the site's.
    specs::Names benches;
    std::string database;
    std::string language;
    std::string address = "127.0.0.1";
    std::string port = "8470";
    std::string token_file;
};

ExitStatus serve_command(const LineOptions& options, Console& console);
ExitStatus line_command(const LineOptions& options, Console& console);

} // namespace panelgate::station
