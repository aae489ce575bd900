#include "station/cli/terminal_attendant.hpp"

#include "sequences/procedures/defect_entry.hpp"
#include "station/output/line_reader.hpp"
#include "text/words.hpp"

#include <fmt/format.h>
#include <termios.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace panelgate::station {

using fixtures::Seconds;
using specs::InputError;

std::optional<specs::Reading> TerminalAttendant::ask(const specs::Limit& row,
                                                     fixtures::Pacer& pacer) {
    if (const auto found = answers_.find(row.id); found != answers_.end()) {
        return found->second;
    }
    if (sequences::is_picture(row)) {
        const auto line = prompt(row.title + " (CODE COUNT PLACE; Enter for none): ", pacer);
        return line ? std::optional(parse_entry(row, line->empty() ? "ok" : *line)) : std::nullopt;
    }
    // The typical value would invite being typed back, so only the unit is given.
    const std::string number = row.unit == specs::units::none
                                   ? "a number"
                                   : "a number and its unit, such as " + symbol(row.unit);
    const std::string form = is_count(row) ? "ok, or the number of defects" : number;
    const std::string safe =
        row.measured_by == "operator" && row.pattern.empty() ? "The module is off. " : "";
    for (std::string complaint;;) {
        const auto line = prompt(
            fmt::format("{}{}{} ({}; nothing to skip): ", complaint, safe, row.title, form), pacer);
        if (!line || line->empty()) {
            return std::nullopt;
        }
        try {
            return parse_entry(row, *line);
        } catch (const InputError& error) {
            complaint = fmt::format("{}. ", error.what());
        }
    }
}

bool TerminalAttendant::request(const std::string& task, fixtures::Pacer& pacer) {
    return prompt(task + ", then press Enter: ", pacer).has_value();
}

std::optional<std::string> TerminalAttendant::prompt(const std::string& text,
                                                     fixtures::Pacer& pacer) {
    if (keyboard_ < 0) {
        return std::nullopt;
    }
    // Keys that were pressed during a long wait must not answer this.
    tcflush(keyboard_, TCIFLUSH);
    screen_.start_line();
    screen_.write("    " + text);
    LineReader reader(keyboard_);
    auto line = reader.next();
    for (; !line && !reader.has_ended(); line = reader.next()) {
        pacer.wait(Seconds(0.02));
    }
    if (!line) {
        keyboard_ = -1;
        return std::nullopt;
    }
    screen_.note_new_line();
    std::erase_if(*line, [](unsigned char letter) { return letter < ' '; });
    return std::string(text::trimmed(*line));
}

void TerminalAttendant::show_progress(Seconds done, Seconds total) {
    constexpr long width = 30;
    const double share = std::clamp(done / total, 0.0, 1.0);
    const auto tenths = static_cast<long>(10 * share);
    // A log gets ten lines, and a terminal one that is redrawn.
    if (!screen_.is_interactive() && tenths == shown_tenths_) {
        return;
    }
    if (std::exchange(shown_tenths_, tenths) < 0 || !screen_.is_interactive()) {
        screen_.start_line();
    }
    const auto left = std::lround(std::max((total - done).count(), 0.0));
    const auto filled = static_cast<long>(width * share);
    screen_.write(fmt::format("{}    [{:#<{}}{:.<{}}] {:3.0f} %, {}:{:02} left {}",
                              screen_.is_interactive() ? "\r" : "", "", filled, "", width - filled,
                              100 * share, left / 60, left % 60, share < 1 ? "" : "\n"));
}

} // namespace panelgate::station
