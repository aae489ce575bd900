#pragma once

#include "instruments/drivers/drivers.hpp"

#include <map>

namespace panelgate::instruments {

/// The framing of Astrodesign's terminal commands, sections 1.8 and 1.10 of their manual. The
/// profile gives each command as its two bytes in hexadecimal, and then any leading parameters.
class VgTerminal {
public:
    using Fields = std::vector<std::string>;

    /// `parts` must outlive it. Throws ConfigurationError for a command that is not of that form.
    explicit VgTerminal(const DriverParts& parts);

    /// Puts the generator into terminal mode.
    void enquire();

    void command(const std::string& name, const Fields& parameters = {});
    Fields query(const std::string& name, const Fields& parameters);

    /// For a command that is written as in a profile. Gives the data that it returns, if any.
    std::string pass_on(const std::string& text);

private:
    [[nodiscard]] Transport& link() const { return *parts_.transport; }

    void send(std::string start, const Fields& parameters);
    std::string read_answer(bool with_data);

    const DriverParts& parts_;
    std::map<std::string, std::string> starts_;
};

} // namespace panelgate::instruments
