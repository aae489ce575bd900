#include "station/cli/progress_line.hpp"

#include "signals/progress.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <mutex>

namespace panelgate::station {
namespace {

void show_progress(const std::stop_token& stop, Terminal& terminal) {
    constexpr std::string_view erase_line = "\r\x1B[K";
    std::mutex guard;
    std::unique_lock lock(guard);
    std::condition_variable_any stopped;
    int seconds = 0;
    while (!stopped.wait_for(lock, stop, std::chrono::seconds(1),
                             [&] { return stop.stop_requested(); })) {
        terminal.write(fmt::format("{}working: {} MB gone through in {} s", erase_line,
                                   signals::bytes_worked_through / 1'000'000, ++seconds));
    }
    if (seconds > 0) {
        terminal.write(erase_line);
        terminal.note_new_line();
        terminal.drain(std::chrono::seconds(1));
    }
}

} // namespace

ProgressLine::ProgressLine(Terminal& terminal) {
    if (terminal.is_interactive()) {
        ticker_ = std::jthread(show_progress, std::ref(terminal));
    }
}

} // namespace panelgate::station
