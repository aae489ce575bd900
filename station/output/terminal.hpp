#pragma once

#include "text/queued_output.hpp"

#include <cstdio>
#include <string>

namespace panelgate::station {

enum class Tone { plain, faint, good, bad, doubtful };

/// An output stream that neither throws nor waits for its reader, as a closed pipe or a stopped
/// terminal must not get in the way of a power-down.
class Terminal {
public:
    /// Uses colour only on a terminal, and not if NO_COLOR is set.
    explicit Terminal(std::FILE* stream);

    void write(std::string_view text);

    [[nodiscard]] std::string paint(std::string_view text, Tone tone) const;

    [[nodiscard]] bool is_interactive() const { return interactive_; }

    /// Ends the present line, if anything is on it.
    void start_line();

    /// The terminal has echoed the Enter key.
    void note_new_line() { mid_line_ = false; }

    [[nodiscard]] bool is_mid_line() const { return mid_line_; }

    /// Something could not be written.
    [[nodiscard]] bool failed() const { return output_.failed(); }

    /// False if the reader has still not taken everything after `patience`.
    bool drain(std::chrono::milliseconds patience) { return output_.drain(patience); }

private:
    text::QueuedOutput output_;
    bool interactive_;
    bool colour_;
    bool mid_line_ = false;
};

} // namespace panelgate::station
