#include "station/cli/stop_signals.hpp"

#include "records/store/stopping.hpp"

#include <csignal>

namespace panelgate::station {
namespace {

// A signal handler can reach nothing but a global.
fixtures::Cancellation cancellation;

extern "C" void request_cancel(int signal) {
    if (signal == SIGHUP) {
        cancellation.request("the terminal closed");
    } else {
        cancellation.request(signal == SIGINT ? records::interrupted_by_key
                                              : "the process was told to end");
    }
}

} // namespace

fixtures::Cancellation& cancel_on_signals() {
    struct sigaction action {};

    action.sa_handler = request_cancel;
    action.sa_flags = SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
        sigaction(signal, &action, nullptr);
    }
    action.sa_handler = SIG_IGN;
    for (const int signal : {SIGTSTP, SIGTTOU, SIGPIPE, SIGXFSZ}) {
        sigaction(signal, &action, nullptr);
    }
    return cancellation;
}

bool was_told_to_end() {
    return cancellation.requests() > 0;
}

} // namespace panelgate::station
