#include "instruments/drivers/scpi_scope.hpp"

#include <fmt/format.h>

#include <utility>

namespace panelgate::instruments {

ScpiScope::ScpiScope(DriverParts parts) : ScpiInstrument(std::move(parts)) {
    profile().require(
        {}, {"channels", "gain_error", "offset_error_steps", "timebase_error", "alignment_seconds"},
        {}, {"samples_per_second", "bandwidth_hertz", "arming_seconds", "bytes_per_second"});
}

Scope::Ability ScpiScope::ability() const {
    return {static_cast<int>(figure("channels")),
            Hertz(profile().figure_or_zero("samples_per_second")),
            Hertz(profile().figure_or_zero("bandwidth_hertz"))};
}

std::string ScpiScope::pass_on(const std::string& line) {
    kept_.clear();
    return ScpiInstrument::pass_on(line);
}

void ScpiScope::set_number(const std::string& header, double value, double tolerance) {
    send(fmt::format("{} {:.9g}", header, value));
    expect_number(header + "?", value, tolerance);
}

void ScpiScope::set_word(const std::string& header, std::string_view word) {
    send(fmt::format("{} {}", header, word));
    const std::string found = ask(header + "?");
    if (!found.starts_with(word) ||
        found.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ", word.size()) != std::string::npos) {
        not_applied(word, quote_reply(found));
    }
}

void ScpiScope::keep_word(const std::string& header, std::string_view word) {
    if (std::exchange(kept_[header], "") != word) {
        set_word(header, word);
    }
    kept_[header] = word;
}

void ScpiScope::keep_span(const std::string& range_header, double range,
                          const std::string& middle_header, double middle,
                          double middle_tolerance) {
    const std::string span = fmt::format("{} {}", range, middle);
    if (std::exchange(kept_[range_header], "") != span) {
        set_number(range_header, range, 0.02 * range);
        set_number(middle_header, middle, middle_tolerance);
    }
    kept_[range_header] = span;
}

signals::Accuracy ScpiScope::accuracy(double volts_a_step) const {
    return {.gain = figure("gain_error"),
            .offset = figure("offset_error_steps") * volts_a_step,
            .timebase = figure("timebase_error"),
            .alignment = Seconds(figure("alignment_seconds"))};
}

void ScpiScope::check_count(const std::string& codes, double announced) {
    if (static_cast<double>(codes.size()) != announced) {
        fail(Failure::unreadable_reply,
             fmt::format("{} samples came, and {} were announced", codes.size(), announced));
    }
}

} // namespace panelgate::instruments
