#pragma once

#include <map>
#include <string>
#include <vector>

namespace panelgate::instruments {

/// One instrument model: its driver, its commands and its accuracy.
struct Profile {
    std::string file;
    /// The file word for word, so that a run can store it.
    std::string text;
    std::string driver;
    /// The instrument's identity must contain this.
    std::string identity;
    /// Such as "38400 7E2 rts-cts"; empty if it has no serial port.
    std::string serial;
    /// `{channel}`, `{value}` and the like are filled in. A name that ends in "?" is a query.
    std::map<std::string, std::string, std::less<>> commands;
    std::map<std::string, double, std::less<>> figures;
    /// Where each key stands in the file, for messages.
    std::map<std::string, unsigned, std::less<>> lines;

    /// Throws ConfigurationError unless the profile has exactly these.
    void require(const std::vector<std::string>& command_names,
                 const std::vector<std::string>& figure_names) const;
};

/// Throws ConfigurationError, with the file and the line.
Profile parse_profile(std::string_view text, const std::string& file);

} // namespace panelgate::instruments
