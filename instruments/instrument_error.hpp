#pragma once

#include <stdexcept>
#include <string>

namespace panelgate::instruments {

enum class Failure {
    unreachable,
    timeout,
    link_closed,
    unreadable_reply,
    overload,
    /// The instrument reported an error.
    rejected,
    /// A setting read back as something else.
    not_applied,
    wrong_instrument,
};

/// The station's fault, never the module's. No driver returns a number in its place.
class InstrumentError : public std::runtime_error {
public:
    InstrumentError(Failure failure, const std::string& message)
        : std::runtime_error(message), failure_(failure) {}

    [[nodiscard]] Failure failure() const { return failure_; }

private:
    Failure failure_;
};

/// A profile or an address cannot be used. Thrown before anything is contacted.
class ConfigurationError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The start of a reply, quoted and with unprintable bytes escaped, for a message.
std::string quote_reply(std::string_view reply);

} // namespace panelgate::instruments
