#pragma once

#include "specs/names.hpp"

// The man page and the shell's completion, made from the command line itself so that they cannot
// fall behind it.
namespace panelgate::station {

struct CommandHelp {
    struct Argument {
        /// "--db", or a bare name for one that is positional.
        specs::Names names;
        bool takes_value;
        std::string help;
    };

    /// "results list"
    std::string path;
    std::string summary;
    std::vector<Argument> arguments;
};

std::string man_page(const std::vector<CommandHelp>& commands);
std::string bash_completion(const std::vector<CommandHelp>& commands);

} // namespace panelgate::station
