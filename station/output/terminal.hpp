#pragma once

#include <cstdio>
#include <string>

namespace panelgate::station {

enum class Tone { plain, faint, good, bad, doubtful };

/// An output stream that never throws, as a closed pipe must not get in the way of a power-down.
class Terminal {
public:
    /// Uses colour only on a terminal, and not if NO_COLOR is set.
    explicit Terminal(std::FILE* stream);

    void write(std::string_view text);

    [[nodiscard]] std::string paint(std::string_view text, Tone tone) const;

    /// Something could not be written.
    [[nodiscard]] bool failed() const { return failed_; }

private:
    std::FILE* stream_;
    bool colour_;
    bool failed_ = false;
};

} // namespace panelgate::station
