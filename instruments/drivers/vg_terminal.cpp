#include "instruments/drivers/vg_terminal.hpp"

#include <fmt/format.h>

#include <charconv>

namespace panelgate::instruments {
namespace {

constexpr char start_of_text = '\x02';
constexpr char end_of_text = '\x03';
constexpr char enquiry = '\x05';
constexpr char acknowledged = '\x06';
constexpr char data_mark = '\x10';
constexpr char status_mark = '\x11';
constexpr char new_command = '\xFD';

/// The bytes of "20 2C 0,15"; nothing if it is not of that form.
std::optional<std::string> command_start(std::string_view text) {
    constexpr std::size_t code_length = 5;
    if (text.size() < code_length || (text.size() > code_length && text[code_length] != ' ')) {
        return std::nullopt;
    }
    std::string bytes;
    for (const auto digits : {text.substr(0, 2), text.substr(3, 2)}) {
        unsigned char code = 0;
        const char* end = digits.data() + digits.size();
        if (std::from_chars(digits.data(), end, code, 16).ptr != end) {
            return std::nullopt;
        }
        bytes += static_cast<char>(code);
    }
    return bytes.append(text.substr(std::min(code_length + 1, text.size())));
}

} // namespace

VgTerminal::VgTerminal(const DriverParts& parts) : parts_(parts) {
    const Profile& profile = parts.profile;
    for (const auto& [name, text] : profile.commands) {
        const auto start = command_start(text);
        if (!start) {
            throw ConfigurationError(
                fmt::format("{}:{}: {}: expected two bytes in hexadecimal, as \"20 2C\"",
                            profile.file, profile.lines.at(name), name));
        }
        starts_[name] = *start;
    }
}

void VgTerminal::enquire() {
    link().write(std::string(1, enquiry));
    if (const std::string reply = link().read_some(); reply != std::string(1, acknowledged)) {
        link().fail(Failure::wrong_instrument,
                    fmt::format("expected a {}, but the instrument answers ENQ with {}",
                                parts_.profile.identity, quote_reply(reply)));
    }
}

void VgTerminal::command(const std::string& name, const Fields& parameters) {
    send(starts_.at(name), parameters);
    read_answer(false);
}

VgTerminal::Fields VgTerminal::query(const std::string& name, const Fields& parameters) {
    send(starts_.at(name), parameters);
    const std::string data = read_answer(true);
    const auto fields = split_reply(data, ',');
    return {fields.begin(), fields.end()};
}

std::string VgTerminal::pass_on(const std::string& text) {
    const bool is_query = text.ends_with('?');
    const auto start = command_start(text.substr(0, text.size() - (is_query ? 1 : 0)));
    if (!start) {
        link().fail(Failure::rejected, "give two bytes in hexadecimal and the parameters, with a "
                                       "question mark if data comes back, as \"20 21 0?\"");
    }
    send(*start, {});
    return read_answer(is_query);
}

void VgTerminal::send(std::string start, const Fields& parameters) {
    if (start.size() > 2 && !parameters.empty()) {
        start += ',';
    }
    link().write(fmt::format("{}{}{}{}{}", start_of_text, new_command, start,
                             fmt::join(parameters, ","), end_of_text));
}

/// The manual's figures leave it open whether the data or the ACK comes first.
std::string VgTerminal::read_answer(bool with_data) {
    std::string data;
    for (bool lacks_ack = true, lacks_data = with_data; lacks_ack || lacks_data;) {
        const std::string first = link().read_exactly(1);
        const std::string block = first[0] == start_of_text ? link().read_line(end_of_text) : "";
        if (first[0] == acknowledged && lacks_ack) {
            lacks_ack = false;
        } else if (block.starts_with(data_mark) && lacks_data) {
            lacks_data = false;
            data = block.substr(1);
        } else if (block.starts_with(status_mark)) {
            link().fail(Failure::rejected,
                        "the generator reports error " + quote_reply(block.substr(1)));
        } else {
            link().fail(Failure::unreadable_reply,
                        "expected ACK, data or an error, and got " + quote_reply(first + block));
        }
    }
    return data;
}

} // namespace panelgate::instruments
