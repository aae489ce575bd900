#include "station/executive/answers.hpp"
#include "signals/formats/text_file.hpp"
#include "station/output/line_reader.hpp"

#include <fmt/format.h>
#include <termios.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace panelgate::station {
namespace {

using fixtures::Seconds;
using specs::InputError;

/// Half of the last digit that was typed, in the unit that was typed.
double half_last_digit(std::string_view text, specs::Unit unit) {
    const auto start = text.find_first_not_of(" -");
    const auto end = std::min(text.find_first_not_of("0123456789.", start), text.size());
    const auto point = text.substr(0, end).find('.');
    const double decimals =
        point == std::string_view::npos ? 0 : static_cast<double>(end - point - 1);
    return specs::parse_quantity("1" + std::string(text.substr(end))).in(unit)*0.5 *
           std::pow(10, -decimals);
}

} // namespace

bool is_count(const specs::Limit& row) {
    return row.unit == specs::units::none && !row.pattern.empty();
}

specs::Reading parse_answer(const specs::Limit& row, std::string_view text) {
    if (is_count(row)) {
        const bool is_number = !text.empty() && text.size() < 6 &&
                               text.find_first_not_of("0123456789") == std::string_view::npos;
        if (!is_number && text != "ok" && text != "OK") {
            throw InputError(fmt::format("'{}' is neither ok nor a number of defects", text));
        }
        return {is_number ? specs::parse_quantity(text) : specs::Quantity()};
    }
    std::optional<double> uncertainty;
    for (const std::string_view sign : {"+-", "\u00b1"}) {
        if (const auto at = text.find(sign); at != std::string_view::npos) {
            uncertainty = specs::parse_quantity(text.substr(at + sign.size())).in(row.unit);
            text = text.substr(0, at);
        }
    }
    const double value = specs::parse_quantity(text).in(row.unit);
    // A slip of the prefix would otherwise pass any limit that has only one side.
    if (value < 0 || uncertainty.value_or(0) < 0 ||
        (row.typ && (value < row.typ->value / 5 || value > row.typ->value * 5))) {
        throw InputError(
            fmt::format("'{}' cannot be right{}", text,
                        row.typ ? ", as the typical value is " + to_string(*row.typ) : ""));
    }
    return {{value, row.unit}, uncertainty ? *uncertainty : half_last_digit(text, row.unit)};
}

Answers load_answers(const specs::Document& document, const specs::PanelSpec& spec,
                     const specs::Serial& serial) {
    const auto top = specs::TomlTable::parse(document);
    top.allow_only({"format", "serial", "answers"});
    if (top.has("serial") && top.read("serial", [](const std::string& text) {
            return specs::Serial(text).text();
        }) != serial.text()) {
        top.refuse("serial", "these answers are for another module than " + serial.text());
    }
    specs::Names asked;
    for (const auto& row : spec.limits) {
        if (row.measured_by == "operator") {
            asked.push_back(row.id);
        }
    }
    const auto table = top.table("answers");
    table.allow_only(asked);
    Answers answers;
    for (const auto& id : table.keys()) {
        answers[id] = table.read(
            id, [&](const std::string& text) { return parse_answer(spec.limit(id), text); });
        answers[id].note = "from " + document.name;
    }
    return answers;
}

std::optional<specs::Reading> TerminalAttendant::ask(const specs::Limit& row, fixtures::Pacer& pacer) {
    if (const auto found = answers_.find(row.id); found != answers_.end()) {
        return found->second;
    }
    // The typical value would invite being typed back, so only the unit is given.
    const std::string form = is_count(row) ? "ok, or the number of defects"
                                           : "a number and its unit, such as " + symbol(row.unit);
    const std::string safe = row.pattern.empty() ? "The module is off. " : "";
    for (std::string complaint;;) {
        const auto line = prompt(
            fmt::format("{}{}{} ({}; nothing to skip): ", complaint, safe, row.title, form), pacer);
        if (!line || line->empty()) {
            return std::nullopt;
        }
        try {
            auto reading = parse_answer(row, *line);
            reading.note = "entered by the operator";
            return reading;
        } catch (const InputError& error) {
            complaint = fmt::format("{}. ", error.what());
        }
    }
}

bool TerminalAttendant::request(const std::string& task, fixtures::Pacer& pacer) {
    return prompt(task + ", then press Enter: ", pacer).has_value();
}

std::optional<std::string> TerminalAttendant::prompt(const std::string& text, fixtures::Pacer& pacer) {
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
    return std::string(signals::trimmed(*line));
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
