#pragma once

#include "specs/names.hpp"
#include "specs/verdict.hpp"
#include "station/output/terminal.hpp"
#include "station/site/site.hpp"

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
    Site site;

    /// Where progress and words for people go.
    Terminal& screen() { return json ? errors : out; }
};

} // namespace panelgate::station
