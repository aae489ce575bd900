#pragma once

#include "station/cli/console.hpp"
#include "station/executive/inspection.hpp"

// The commands that work with a bench, its specs and its results.

namespace panelgate::station {

struct RunOptions {
    Order order;
    bool skip_warm_up = false;
};

struct ReplayOptions {
    std::string tape;
    /// Empty if the run is not to be kept.
    std::string database;
};

struct SpecOptions {
    /// Empty for every known model, where the command allows that.
    std::string model;
    std::string overlay;
};

struct SimOptions {
    std::string model;
    std::string serial = "VIRTUAL";
    std::string bench_file;
    std::string state_file;
    specs::Names faults;
    specs::Names choices;
};

struct ResultsOptions {
    std::string database;
    /// A run id or a serial; empty for the latest run.
    std::string run;
    std::string serial;
    std::string model;
    std::string lot;
    int most = 50;
    /// Print this stored file in place of the run.
    std::string document;
};

ExitStatus run_command(const RunOptions& options, Console& console);
ExitStatus replay_command(const ReplayOptions& options, Console& console);
ExitStatus sim_command(const SimOptions& options, Console& console);
ExitStatus results_list_command(const ResultsOptions& options, Console& console);
ExitStatus results_show_command(const ResultsOptions& options, Console& console);
ExitStatus spec_list_command(Console& console);
ExitStatus spec_show_command(const SpecOptions& options, Console& console);
ExitStatus spec_check_command(const SpecOptions& options, Console& console);
ExitStatus spec_coverage_command(const SpecOptions& options, Console& console);

} // namespace panelgate::station
