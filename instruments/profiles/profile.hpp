#pragma once

#include <map>
#include <string>
#include <vector>

namespace panelgate::instruments {

/// One instrument model: its driver, its commands and its accuracy.
struct Profile {
    /// It is made at opening, or before a channel is first used if it names `{channel}`.
    struct Setting {
        std::string command;
        std::string query;
        std::string reply;
        /// Only a module with this option has it; empty if all have.
        std::string option;
    };

    std::string file;
    /// The file word for word, so that a run can store it.
    std::string text;
    std::string driver;
    /// The instrument's identity must contain this.
    std::string identity;
    /// Such as "38400 7E2 rts-cts"; empty if it has no serial port.
    std::string serial;
    /// It takes several commands and queries in one line, with semicolons between them.
    bool joins_commands = false;
    /// `{channel}`, `{value}` and the like are filled in. A name that ends in "?" is a query.
    std::map<std::string, std::string, std::less<>> commands;
    std::map<std::string, double, std::less<>> figures;
    /// The figures of single models or plug-in modules, by a text that their names hold.
    std::map<std::string, std::map<std::string, double, std::less<>>> models;
    /// What the last user may have changed, in the order of the file.
    std::vector<Setting> settings;
    /// Where each key stands in the file, for messages.
    std::map<std::string, unsigned, std::less<>> lines;

    /// The figure, or zero if the profile does not state it.
    [[nodiscard]] double figure_or_zero(std::string_view name) const;

    /// That of the model whose text is the longest in `whole_name`, or zero if it states none.
    [[nodiscard]] double model_figure(std::string_view whole_name, std::string_view name) const;

    /// The libsigrok driver through which the instrument is reached; empty for our own transports.
    [[nodiscard]] std::string sigrok_driver() const;

    using Keys = std::vector<std::string>;

    /// Throws ConfigurationError unless the profile has all that is named first, and nothing but
    /// that, what is optional, and what any profile may have.
    void require(const Keys& command_names, const Keys& figure_names, Keys optional_commands = {},
                 Keys optional_figures = {}) const;

    /// Throws ConfigurationError if a model has any other figure.
    void require_model_figures(const Keys& allowed) const;
};

/// Throws ConfigurationError, with the file and the line.
Profile parse_profile(std::string_view text, const std::string& file);

} // namespace panelgate::instruments
