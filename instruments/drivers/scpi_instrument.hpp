#pragma once

#include "instruments/drivers/drivers.hpp"

#include <functional>
#include <initializer_list>

namespace panelgate::instruments {

/// What every SCPI driver shares: exchanges, read-back, and the error queue.
class ScpiInstrument : public virtual Instrument {
public:
    std::string open() override;
    std::string pass_on(const std::string& line) override;

protected:
    struct Field {
        std::string_view name;
        double value;
    };

    /// For commands that concern the whole instrument.
    static constexpr int no_channel = 0;

    /// `commands`, and the names that `set` needs for each setting and `set_state` for each state.
    static std::vector<std::string> with_queries(std::vector<std::string> commands,
                                                 const std::vector<std::string>& settings,
                                                 const std::vector<std::string>& states);

    explicit ScpiInstrument(DriverParts parts) : parts_(std::move(parts)) {}

    [[nodiscard]] const Profile& profile() const { return parts_.profile; }

    [[nodiscard]] double figure(const std::string& name) const {
        return profile().figures.at(name);
    }

    [[nodiscard]] bool has(const std::string& name) const {
        return profile().commands.contains(name);
    }

    [[nodiscard]] Clock& clock() const { return parts_.clock; }

    /// The profile's command of that name, with its fields filled in.
    [[nodiscard]] std::string command(const std::string& name, int channel,
                                      std::initializer_list<Field> fields = {}) const;

    void send(std::string_view line);
    std::string ask(std::string_view query);
    double ask_number(std::string_view query);
    bool ask_state(std::string_view query);

    /// The bytes of a definite-length block.
    std::string ask_block(std::string_view query);

    void expect_number(std::string_view query, double wanted, double tolerance);
    void expect_word(std::string_view query, std::string_view wanted);
    void expect_state(std::string_view query, bool wanted);

    /// Sends the profile's command `name`, and confirms it with the query "name?".
    void set(const std::string& name, int channel, double value, double tolerance);

    /// Sends the profile's "name_on" or "name_off", and confirms it with "name?".
    void set_state(const std::string& name, int channel, bool on);

    /// Throws if the error queue holds anything, and leaves it empty.
    virtual void check_errors();

    /// Asks again and again until `done`; throws after `patience`.
    void await(std::string_view what, Seconds patience, const std::function<bool()>& done);

    [[noreturn]] void fail(Failure failure, std::string_view why);

    [[noreturn]] void not_applied(std::string_view wanted, std::string_view found);

private:
    DriverParts parts_;
};

} // namespace panelgate::instruments
