#include "instruments/drivers/scpi_instrument.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::instruments {
namespace {

/// SCPI sends 9.9e37 for infinity and 9.91e37 for not-a-number.
constexpr double overload_above = 9e37;
constexpr double largest_block = 256e6;
constexpr int longest_error_queue = 32;

void fill_in(std::string& text, std::string_view name, double value) {
    const std::string field = fmt::format("{{{}}}", name);
    for (auto at = text.find(field); at != std::string::npos; at = text.find(field)) {
        text.replace(at, field.size(), fmt::format("{:.10g}", value));
    }
}

} // namespace

std::vector<std::string> ScpiInstrument::with_queries(std::vector<std::string> commands,
                                                      const std::vector<std::string>& settings,
                                                      const std::vector<std::string>& states) {
    for (const auto& setting : settings) {
        commands.insert(commands.end(), {setting, setting + "?"});
    }
    for (const auto& state : states) {
        commands.insert(commands.end(), {state + "_on", state + "_off", state + "?"});
    }
    return commands;
}

std::string ScpiInstrument::open() {
    auto identity = check_identity(*parts_.transport, profile(), ask("*IDN?"));
    // Not *RST: that would switch outputs off in no particular order.
    send("*CLS");
    if (has("remote")) {
        send(command("remote", no_channel));
    }
    return identity;
}

std::string ScpiInstrument::pass_on(const std::string& line) {
    std::string reply;
    if (line.find('?') == std::string::npos) {
        send(line);
    } else {
        reply = ask(line);
    }
    check_errors();
    return reply;
}

std::string ScpiInstrument::command(const std::string& name, int channel,
                                    std::initializer_list<Field> fields) const {
    std::string text = profile().commands.at(name);
    fill_in(text, "channel", channel);
    for (const auto& field : fields) {
        fill_in(text, field.name, field.value);
    }
    return text;
}

void ScpiInstrument::send(std::string_view line) {
    parts_.transport->write(std::string(line) + '\n');
}

std::string ScpiInstrument::ask(std::string_view query) {
    send(query);
    std::string reply = parts_.transport->read_line('\n');
    if (reply.ends_with('\r')) {
        reply.pop_back();
    }
    return reply;
}

double ScpiInstrument::ask_number(std::string_view query) {
    const std::string reply = ask(query);
    const auto number = parse_reply_number(reply);
    if (!number) {
        fail(Failure::unreadable_reply, "expected a number, and got " + quote_reply(reply));
    }
    if (std::abs(*number) > overload_above) {
        fail(Failure::overload, "the reading is out of range: " + quote_reply(reply));
    }
    return *number;
}

bool ScpiInstrument::ask_state(std::string_view query) {
    const std::string reply = ask(query);
    const auto number = parse_reply_number(reply);
    if (reply == "ON" || number == 1) {
        return true;
    }
    if (reply == "OFF" || number == 0) {
        return false;
    }
    fail(Failure::unreadable_reply, "expected on or off, and got " + quote_reply(reply));
}

std::string ScpiInstrument::ask_block(std::string_view query) {
    send(query);
    Transport& transport = *parts_.transport;
    const std::string opening = transport.read_exactly(2);
    if (opening[0] != '#' || opening[1] < '1' || opening[1] > '9') {
        fail(Failure::unreadable_reply, "expected a data block, and got " + quote_reply(opening));
    }
    const std::string digits = transport.read_exactly(opening[1] - '0');
    const auto length = parse_reply_number(digits);
    if (!length || *length < 0 || *length > largest_block) {
        fail(Failure::unreadable_reply, "a data block with the length " + quote_reply(digits));
    }
    std::string bytes = transport.read_exactly(static_cast<std::size_t>(*length));
    if (const auto rest = transport.read_line('\n'); !rest.empty() && rest != "\r") {
        fail(Failure::unreadable_reply, "a data block is longer than it says");
    }
    return bytes;
}

void ScpiInstrument::expect_number(std::string_view query, double wanted, double tolerance) {
    const double found = ask_number(query);
    if (std::abs(found - wanted) > tolerance) {
        not_applied(fmt::format("{:g}", wanted), fmt::format("{:g}", found));
    }
}

void ScpiInstrument::expect_word(std::string_view query, std::string_view wanted) {
    if (const std::string found = ask(query); found != wanted) {
        not_applied(wanted, quote_reply(found));
    }
}

void ScpiInstrument::expect_state(std::string_view query, bool wanted) {
    if (ask_state(query) != wanted) {
        not_applied(wanted ? "on" : "off", wanted ? "off" : "on");
    }
}

void ScpiInstrument::not_applied(std::string_view wanted, std::string_view found) {
    fail(Failure::not_applied, fmt::format("a setting of {} reads back as {}", wanted, found));
}

void ScpiInstrument::set(const std::string& name, int channel, double value, double tolerance) {
    send(command(name, channel, {{"value", value}}));
    check_errors();
    expect_number(command(name + "?", channel), value, tolerance);
}

void ScpiInstrument::set_state(const std::string& name, int channel, bool on) {
    send(command(name + (on ? "_on" : "_off"), channel));
    check_errors();
    expect_state(command(name + "?", channel), on);
}

void ScpiInstrument::check_errors() {
    std::vector<std::string> errors;
    for (int i = 0; i < longest_error_queue; ++i) {
        const std::string reply = ask("SYST:ERR?");
        const auto fields = split_reply(reply, ',');
        const auto code = parse_reply_number(fields.front());
        if (!code || fields.size() < 2) {
            fail(Failure::unreadable_reply,
                 "expected an error code, and got " + quote_reply(reply));
        }
        if (*code == 0) {
            break;
        }
        errors.push_back(quote_reply(reply));
    }
    if (!errors.empty()) {
        fail(Failure::rejected, fmt::format("the instrument reports {}", fmt::join(errors, ", ")));
    }
}

void ScpiInstrument::await(std::string_view what, Seconds patience,
                           const std::function<bool()>& done) {
    const Seconds deadline = parts_.clock.now() + patience;
    while (true) {
        const bool last_chance = parts_.clock.now() > deadline;
        if (done()) {
            return;
        }
        if (last_chance) {
            fail(Failure::timeout, fmt::format("gave up waiting for {}", what));
        }
        parts_.clock.sleep(Seconds(0.25e-3));
    }
}

void ScpiInstrument::fail(Failure failure, std::string_view why) {
    parts_.transport->fail(failure, why);
}

} // namespace panelgate::instruments
