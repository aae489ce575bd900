#include "station/cli/manual.hpp"

#include <fmt/format.h>

#include <map>

namespace panelgate::station {
namespace {

constexpr std::string_view man_opening = R"(.TH PANELGATE 1 "" "panelgate {}" "User Commands"
.SH NAME
panelgate \- a hardware\-in\-the\-loop test station for LCD modules
.SH SYNOPSIS
.B panelgate
.I COMMAND
.RI [ ARGUMENT ...]
.SH DESCRIPTION
panelgate drives supplies, generators, a scope, a logic analyzer and a light meter against an LCD
module, judges it by its datasheet, and stores the verdict with its evidence.
Its drivers have been tested only against its own virtual bench, and never on hardware.
.SH COMMANDS
)";

constexpr std::string_view man_closing = R"(.SH EXIT STATUS
0 pass, 1 fail, 2 input refused before anything was powered, 3 station error, 4 inconclusive.
.SH ENVIRONMENT
.TP
.B PANELGATE_SITE
The site file to use.
.TP
.B PANELGATE_DATA
A folder of further panels, plans and profiles.
.TP
.B PANELGATE_TOKEN
The token that the console's API asks for.
.SH FILES
.TP
.I ~/.config/panelgate/site.toml
.TQ
.I /etc/panelgate/site.toml
The station's defaults; the first that exists is used.
.TP
.I /usr/share/doc/panelgate
The manual.
)";

constexpr std::string_view completion_script =
    R"sh(# Bash completion for panelgate; `panelgate manual bash` writes it.
_panelgate() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} choices=
    local -A options=(
{}    )
    local -A subcommands=(
{}    )
    local first=${{COMP_WORDS[1]:-none}}
    if ((COMP_CWORD == 1)); then
        choices="{}"
    elif ((COMP_CWORD == 2)) && [[ -n ${{subcommands[$first]:-}} ]]; then
        choices=${{subcommands[$first]}}
    elif [[ ${{COMP_WORDS[COMP_CWORD - 1]}} == --model ]]; then
        choices=$("${{COMP_WORDS[0]}}" spec list --json 2>/dev/null | sed -n 's/^ *"model": "\(.*\)",$/\1/p')
    elif [[ $word == -* ]]; then
        choices=${{options[$first ${{COMP_WORDS[2]:-}}]:-${{options[$first]:-}}}}
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}}
complete -o default -F _panelgate panelgate
)sh";

std::string roff(std::string_view text) {
    std::string safe = "\\&";
    for (const char letter : text) {
        safe += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
    }
    return safe;
}

} // namespace

std::string man_page(const std::vector<CommandHelp>& commands) {
    std::string page = fmt::format(man_opening, PANELGATE_VERSION);
    for (const auto& [path, summary, arguments] : commands) {
        page += fmt::format(".SS {}\n{}.\n", path, roff(summary));
        for (const auto& [names, takes_value, help] : arguments) {
            const bool is_option = names.front().starts_with('-');
            page +=
                fmt::format(".TP\n\\fB{}\\fR{}\n{}\n",
                            roff(is_option ? specs::join(names) : specs::upper_case(names.front())),
                            is_option && takes_value ? " \\fIVALUE\\fR" : "", roff(help));
        }
    }
    return page.append(man_closing);
}

std::string bash_completion(const std::vector<CommandHelp>& commands) {
    std::string options;
    std::map<std::string, std::string> groups;
    for (const auto& [path, summary, arguments] : commands) {
        std::string words = "--help";
        for (const auto& argument : arguments) {
            for (const auto& name : argument.names) {
                words += name.starts_with('-') ? " " + name : "";
            }
        }
        options += fmt::format("        [\"{}\"]=\"{}\"\n", path, words);
        const auto space = path.find(' ');
        groups[path.substr(0, space)] += space == std::string::npos ? "" : path.substr(space);
    }
    std::string subcommands;
    specs::Names firsts;
    for (const auto& [first, seconds] : groups) {
        firsts.push_back(first);
        subcommands +=
            seconds.empty() ? "" : fmt::format("        [{}]=\"{}\"\n", first, seconds.substr(1));
    }
    return fmt::format(completion_script, options, subcommands, fmt::join(firsts, " "));
}

} // namespace panelgate::station
