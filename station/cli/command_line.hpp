#pragma once

#include "station/cli/console.hpp"
#include "station/cli/manual.hpp"

#include <functional>
#include <memory>

namespace CLI {
class App;
}

namespace panelgate::station {

/// One command's arguments. A name without dashes is positional. Only command_line.cpp sees the
/// parsing library, which is slow to compile.
class Command {
public:
    enum class Need { optional, required };

    explicit Command(CLI::App& app) : app_(app) {}

    Command& text(const std::string& name, std::string& value, const std::string& help,
                  Need need = Need::optional);

    /// Takes every word up to the next option.
    Command& list(const std::string& name, specs::Names& values, const std::string& help,
                  Need need = Need::optional);

    /// Takes one word each time that the option is given.
    Command& repeated(const std::string& name, specs::Names& values, const std::string& help);
    Command& count(const std::string& name, int& value, const std::string& help,
                   Need need = Need::optional);
    Command& flag(const std::string& name, bool& value, const std::string& help);
    Command& footer(const std::string& text);
    /// From the help and the manual.
    Command& hide();

    // Options that several commands share.
    Command& json();
    Command& model(std::string& value);
    Command& overlay(std::string& value);
    Command& rule(std::string& value);
    Command& database(std::string& value);
    Command& language(std::string& value);

private:
    CLI::App& app_;
};

inline constexpr auto required = Command::Need::required;

/// Reads the command line, and runs the command that it names.
class CommandLine {
public:
    explicit CommandLine(Console& console);
    ~CommandLine();
    CommandLine(const CommandLine&) = delete;
    CommandLine& operator=(const CommandLine&) = delete;

    /// Throws InputError for a faulty command line, and whatever the command throws.
    ExitStatus run(int argc, char** argv);

    void add_group(const std::string& name, const std::string& summary);

    /// `path` is a name, or a group and a name: "results list". The action owns the options that
    /// the command's arguments are read into.
    Command add(const std::string& path, const std::string& summary,
                const std::function<ExitStatus(Console&)>& action);

    template <typename Options>
    Command add(const std::string& path, const std::string& summary,
                const std::shared_ptr<Options>& options,
                ExitStatus (*action)(const Options&, Console&)) {
        return add(path, summary,
                   [options, action](Console& console) { return action(*options, console); });
    }

    [[nodiscard]] const Site& site() const { return console_.site; }

private:
    void add_manual();
    void check_command_names(const specs::Names& words);

    Console& console_;
    std::unique_ptr<CLI::App> app_;
    std::function<ExitStatus(Console&)> chosen_;
};

} // namespace panelgate::station
