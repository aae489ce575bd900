#pragma once

#include "instruments/drivers/drivers.hpp"

#include <functional>
#include <optional>
#include <set>

namespace panelgate::instruments {

/// The lines that go to a SCPI instrument, and its replies. On a real network each round trip takes
/// milliseconds, so commands and queries can be gathered and sent as one line.
class ScpiLink {
public:
    using Check = std::function<void(const std::string& reply)>;

    /// `parts` must outlive it.
    explicit ScpiLink(const DriverParts& parts) : parts_(parts) {}

    /// While it gathers, `send`, `expect` and `check_error_queue` only add to the line.
    void gather() { gathering_ = true; }

    [[nodiscard]] bool is_gathering() const { return gathering_; }

    /// Sends what was gathered, runs its checks, and gathers no more.
    void finish();

    /// Drops what was gathered, and gathers no more.
    void abandon();

    void send(std::string_view command);
    void expect(std::string_view query, Check check);

    /// Throws if the queue holds anything, and leaves it empty.
    void check_error_queue();

    /// Goes out at once, behind whatever was gathered.
    std::string ask(std::string_view query);

    /// The bytes of a definite-length block. What was gathered goes first, as a line of its own.
    std::string ask_block(std::string_view query);

private:
    struct Line {
        std::string text;
        std::vector<Check> checks;
        /// Of its commands and queries.
        std::vector<std::string> headers;
        bool checks_errors = false;
    };

    [[nodiscard]] Transport& transport() const { return *parts_.transport; }

    void add(std::string_view command);
    void flush();
    std::string reply_to(const Line& line);
    std::string exchange(std::string_view query);
    std::string read_reply();
    void drain_error_queue(std::optional<std::string> oldest = {});

    const DriverParts& parts_;
    bool gathering_ = false;
    Line gathered_;
    /// Headers that the instrument has taken without an error.
    std::set<std::string> known_headers_;
    std::string last_query_;
    std::string last_reply_;
};

} // namespace panelgate::instruments
