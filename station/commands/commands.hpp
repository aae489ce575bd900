#pragma once

#include "specs/names.hpp"
#include "specs/verdict.hpp"
#include "station/output/terminal.hpp"

// What each command does, apart from reading the command line. InputError, CaptureError or
// StoreError from any of them means that the input was refused, and nothing was powered.

namespace panelgate::station {

enum class ExitStatus { pass = 0, fail = 1, refused = 2, error = 3, inconclusive = 4 };

inline ExitStatus exit_status(specs::Verdict verdict) {
    switch (verdict) {
    case specs::Verdict::pass:
        return ExitStatus::pass;
    case specs::Verdict::fail:
        return ExitStatus::fail;
    case specs::Verdict::error:
        return ExitStatus::error;
    default:
        return ExitStatus::inconclusive;
    }
}

struct Console {
    Terminal out{stdout};
    Terminal errors{stderr};
    /// Standard output is to be one JSON document.
    bool json = false;
};

inline constexpr const char* default_database = "panelgate.db";

struct RunOptions {
    specs::Names plan;
    std::string model;
    std::string serial;
    std::string bench;
    std::string database = default_database;
    std::string lot;
    std::string operator_name;
    specs::Names faults;
    std::string rule = "guarded";
};

struct SimOptions {
    std::string model;
    std::string serial = "VIRTUAL";
    std::string bench_file;
    std::string state_file;
    specs::Names faults;
};

struct AnalyzeOptions {
    std::string analysis;
    specs::Names files;
    std::string model;
    specs::Names map;
    std::string rule = "guarded";
};

struct ResultsOptions {
    std::string database = default_database;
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
ExitStatus sim_command(const SimOptions& options, Console& console);
ExitStatus analyze_command(const AnalyzeOptions& options, Console& console);
ExitStatus results_list_command(const ResultsOptions& options, Console& console);
ExitStatus results_show_command(const ResultsOptions& options, Console& console);
ExitStatus spec_list_command(Console& console);
ExitStatus spec_show_command(const std::string& model, Console& console);

/// Checks every known model if `model` is empty.
ExitStatus spec_check_command(const std::string& model, Console& console);

} // namespace panelgate::station
