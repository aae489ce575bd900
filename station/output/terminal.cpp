#include "station/output/terminal.hpp"
#include "station/site/environment.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

namespace panelgate::station {

Terminal::Terminal(std::FILE* stream)
    : output_(fileno(stream)), interactive_(isatty(fileno(stream)) != 0),
      colour_(interactive_ && environment("NO_COLOR").empty() && environment("TERM") != "dumb") {}

void Terminal::write(std::string_view text) {
    output_.write(text);
    mid_line_ = text.empty() ? mid_line_ : !text.ends_with('\n');
}

void Terminal::start_line() {
    write(mid_line_ ? "\n" : "");
}

std::string Terminal::paint(std::string_view text, Tone tone) const {
    constexpr std::array codes{"", "2", "1;32", "1;31", "1;33"};
    if (!colour_ || tone == Tone::plain) {
        return std::string(text);
    }
    return fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(tone)), text);
}

} // namespace panelgate::station
