#pragma once

#include "sequences/recorder.hpp"
#include "station/cli/setup_options.hpp"

namespace panelgate::station {

/// For an analysis whose capture is taken from a TV, and not from a file.
struct WatchOptions {
    /// Without the model and the overlay, which are the analysis's own.
    SetupOptions setup;
    std::string patience = "2 min";
    std::string window = "12 s";
};

void add_watch_options(Command& command, WatchOptions& options);

/// The bench of `options`. A virtual one gets a TV's board in place of its outputs.
std::unique_ptr<LiveSetup> set_up_watch(const WatchOptions& options, const std::string& model,
                                        const std::string& overlay, const Console& console);

/// Arms the instruments, drives nothing, and judges into `record` what the TV then does. Throws
/// InputError before contact, and after it whatever stops a run.
void watch_tv(const std::string& kind, const WatchOptions& options, LiveSetup& setup,
              sequences::Recorder& record, Console& console);

} // namespace panelgate::station
