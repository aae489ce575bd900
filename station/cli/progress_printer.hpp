#pragma once

#include "station/executive/executive.hpp"
#include "station/output/run_text.hpp"

#include <unistd.h>

namespace panelgate::station {

/// A line for each step of a run, as it goes.
class ProgressPrinter final : public RunObserver {
public:
    ProgressPrinter(Terminal& out, fixtures::Cancellation& cancellation)
        : out_(out), cancellation_(cancellation) {}

    void run_started(const records::Run& run) override { print_run_heading(out_, run); }

    void attempt_started(const std::string& step, int number) override {
        print_attempt_start(out_, step, number);
        if (out_.failed() && cancellation_.requests() == 0) {
            cancellation_.request("the output was closed");
        }
    }

    void attempt_ended(const records::Attempt& attempt) override {
        // A prompt or a progress bar may have come between the line's two halves.
        if (!out_.is_mid_line()) {
            print_attempt_start(out_, attempt.step, attempt.number);
        }
        print_attempt_end(out_, attempt);
    }

private:
    Terminal& out_;
    fixtures::Cancellation& cancellation_;
};

/// The descriptor on which a person can answer, or -1.
inline int keyboard() {
    // A job in the background would be stopped by reading, with the module powered.
    return tcgetpgrp(STDIN_FILENO) == getpgrp() ? STDIN_FILENO : -1;
}

} // namespace panelgate::station
