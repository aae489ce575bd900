#include "instruments/drivers/scpi_link.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace panelgate::instruments {
namespace {

constexpr std::string_view error_query = "SYST:ERR?";
constexpr double largest_block = 256e6;
constexpr int longest_error_queue = 32;
constexpr std::size_t usual_longest_line = 1000;

/// States and counts are shorter, and often the same for different questions.
constexpr std::size_t shortest_reading = 5;

/// A header after a semicolon starts from the root only if a colon says so.
void join(std::string& line, std::string_view command) {
    if (!line.empty()) {
        line += command.starts_with(':') || command.starts_with('*') ? ";" : ";:";
    }
    line += command;
}

/// A semicolon within quotes, as in an error's text, parts nothing.
std::vector<std::string> split_answers(std::string_view reply) {
    std::vector<std::string> answers(1);
    bool quoted = false;
    for (const char letter : reply) {
        quoted = quoted != (letter == '"');
        if (letter == ';' && !quoted) {
            answers.emplace_back();
        } else {
            answers.back() += letter;
        }
    }
    return answers;
}

std::optional<double> error_code(std::string_view reply) {
    const auto fields = split_reply(reply, ',');
    return fields.size() < 2 ? std::nullopt : parse_reply_number(fields.front());
}

} // namespace

void ScpiLink::finish() {
    gathering_ = false;
    flush();
}

void ScpiLink::abandon() {
    gathering_ = false;
    gathered_ = {};
}

void ScpiLink::send(std::string_view command) {
    if (gathering_) {
        add(command);
    } else {
        transport().write(std::string(command) + '\n');
    }
}

void ScpiLink::expect(std::string_view query, Check check) {
    if (gathering_) {
        add(query);
        gathered_.checks.push_back(std::move(check));
    } else {
        check(exchange(query));
    }
}

void ScpiLink::check_error_queue() {
    if (gathering_) {
        gathered_.checks_errors = true;
    } else {
        drain_error_queue();
    }
}

std::string ScpiLink::ask(std::string_view query) {
    if (gathered_.text.empty() && !gathered_.checks_errors) {
        return exchange(query);
    }
    std::string answer;
    expect(query, [&](const std::string& reply) { answer = reply; });
    flush();
    return answer;
}

std::string ScpiLink::ask_block(std::string_view query) {
    flush();
    transport().write(std::string(query) + '\n');
    const std::string opening = transport().read_exactly(2);
    if (opening[0] != '#' || opening[1] < '1' || opening[1] > '9') {
        transport().fail(Failure::unreadable_reply,
                         "expected a data block, and got " + quote_reply(opening));
    }
    const std::string digits = transport().read_exactly(opening[1] - '0');
    const auto length = parse_reply_number(digits);
    if (!length || *length < 0 || *length > largest_block) {
        transport().fail(Failure::unreadable_reply,
                         "a data block with the length " + quote_reply(digits));
    }
    std::string bytes = transport().read_exactly(static_cast<std::size_t>(*length));
    if (!read_reply().empty()) {
        transport().fail(Failure::unreadable_reply, "a data block is longer than it says");
    }
    return bytes;
}

void ScpiLink::add(std::string_view command) {
    const auto stated =
        static_cast<std::size_t>(parts_.profile.figure_or_zero("longest_line_bytes"));
    // The error query, two separators and the line's end must fit too.
    const std::size_t length = gathered_.text.size() + command.size() + error_query.size() + 5;
    if (!gathered_.text.empty() && length > (stated > 0 ? stated : usual_longest_line)) {
        flush();
    }
    join(gathered_.text, command);
    gathered_.headers.emplace_back(command.substr(0, command.find(' ')));
}

void ScpiLink::flush() {
    Line line = std::exchange(gathered_, {});
    if (line.checks_errors) {
        join(line.text, error_query);
    }
    const std::size_t expected = line.checks.size() + (line.checks_errors ? 1 : 0);
    if (expected == 0) {
        if (!line.text.empty()) {
            transport().write(line.text + '\n');
        }
        return;
    }
    const std::string reply = reply_to(line);
    const auto answers = split_answers(reply);
    if (line.checks_errors && (answers.size() == expected || error_code(answers.back()))) {
        drain_error_queue(answers.back());
    } else if (line.checks_errors && answers.size() < expected) {
        // It gave up on the line before the error query.
        drain_error_queue();
    }
    if (answers.size() != expected) {
        transport().fail(Failure::unreadable_reply, fmt::format("expected {} answers, and got {}",
                                                                expected, quote_reply(reply)));
    }
    known_headers_.insert(line.headers.begin(), line.headers.end());
    for (std::size_t i = 0; i < line.checks.size(); ++i) {
        line.checks[i](answers[i]);
    }
}

/// An instrument drops the rest of a line at a header that it does not know, queries and all. Only
/// then is it asked why it is silent, as a second timeout would hold up a power-down.
std::string ScpiLink::reply_to(const Line& line) {
    transport().write(line.text + '\n');
    try {
        return read_reply();
    } catch (const InstrumentError& silence) {
        const bool all_known = std::ranges::all_of(
            line.headers, [&](const auto& header) { return known_headers_.contains(header); });
        if (silence.failure() != Failure::timeout || !line.checks_errors || all_known) {
            throw;
        }
        std::string oldest;
        try {
            oldest = exchange(error_query);
        } catch (const InstrumentError&) {
            known_headers_.insert(line.headers.begin(), line.headers.end());
        }
        if (error_code(oldest).value_or(0) == 0) {
            transport().reset();
            throw;
        }
        transport().fail(Failure::rejected,
                         fmt::format("the instrument reports {} for {}", quote_reply(oldest),
                                     quote_reply(line.text)));
    }
}

/// A reply that was sent twice may come just after the next query has left. So the same reading
/// for another question counts only if it also comes on a fresh link. libsigrok's worker answers
/// each line once, and takes seconds to start.
std::string ScpiLink::exchange(std::string_view query) {
    const std::string line = std::string(query) + '\n';
    transport().write(line);
    std::string reply = read_reply();
    if (reply == last_reply_ && query != last_query_ && reply.size() >= shortest_reading &&
        parts_.profile.sigrok_driver().empty()) {
        transport().reset();
        transport().write(line);
        reply = read_reply();
    }
    last_query_ = query;
    last_reply_ = reply;
    return reply;
}

std::string ScpiLink::read_reply() {
    std::string reply = transport().read_line('\n');
    if (reply.ends_with('\r')) {
        reply.pop_back();
    }
    return reply;
}

void ScpiLink::drain_error_queue(std::optional<std::string> oldest) {
    std::vector<std::string> errors;
    for (int i = 0; i < longest_error_queue; ++i) {
        const std::string reply = oldest ? *std::exchange(oldest, {}) : exchange(error_query);
        const auto code = error_code(reply);
        if (!code) {
            transport().fail(Failure::unreadable_reply,
                             "expected an error code, and got " + quote_reply(reply));
        }
        if (*code == 0) {
            break;
        }
        errors.push_back(quote_reply(reply));
    }
    if (!errors.empty()) {
        transport().fail(Failure::rejected,
                         fmt::format("the instrument reports {}", fmt::join(errors, ", ")));
    }
}

} // namespace panelgate::instruments
