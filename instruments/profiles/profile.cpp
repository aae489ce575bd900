#include "instruments/profiles/profile.hpp"

#include "instruments/instrument_error.hpp"
#include "text/shortened.hpp"
#include "text/toml_limits.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

namespace panelgate::instruments {
namespace {

[[noreturn]] void refuse(const std::string& file, unsigned line, std::string_view why) {
    throw ConfigurationError(fmt::format("{}:{}: {}", file, line, text::shortened(why, 2000)));
}

void read_entries(const toml::table& table, bool are_commands, Profile& profile) {
    for (const auto& [key, node] : table) {
        const std::string name(key.str());
        const unsigned line = node.source().begin.line;
        profile.lines[name] = line;
        const double figure = node.value_or(-1.0);
        if (are_commands && node.is_string()) {
            profile.commands[name] = node.as_string()->get();
        } else if (!are_commands && std::isfinite(figure) && figure >= 0) {
            profile.figures[name] = figure;
        } else {
            refuse(profile.file, line,
                   name + (are_commands ? ": expected text" : ": expected a number, zero or more"));
        }
    }
}

void read_models(const toml::table& table, Profile& profile) {
    for (const auto& [key, node] : table) {
        if (!node.is_table()) {
            refuse(profile.file, node.source().begin.line,
                   std::string(key.str()) + ": expected a table of figures");
        }
        Profile model{.file = profile.file};
        read_entries(*node.as_table(), false, model);
        profile.models[std::string(key.str())] = std::move(model.figures);
        profile.lines.merge(model.lines);
    }
}

void read_settings(const toml::table& table, Profile& profile) {
    std::multimap<unsigned, Profile::Setting> by_line;
    for (const auto& [key, node] : table) {
        const unsigned line = node.source().begin.line;
        const auto* texts = node.as_array();
        if (texts == nullptr || texts->size() < 2 || texts->size() > 3 ||
            !texts->is_homogeneous<std::string>()) {
            refuse(profile.file, line,
                   R"(a setting is written as "OUTP:COUP OFF" = ["OUTP:COUP?", "0"])");
        }
        const auto text = [&](std::size_t at) {
            return at < texts->size() ? texts->at(at).as_string()->get() : "";
        };
        by_line.insert({line, {std::string(key.str()), text(0), text(1), text(2)}});
    }
    for (const auto& [line, setting] : by_line) {
        profile.settings.push_back(setting);
    }
}

template <typename Entries>
void require_keys(const Profile& profile, const Entries& entries, const Profile::Keys& names,
                  Profile::Keys allowed, std::string_view section) {
    allowed.insert(allowed.begin(), names.begin(), names.end());
    for (const auto& [name, value] : entries) {
        if (std::ranges::find(allowed, name) == allowed.end()) {
            refuse(profile.file, profile.lines.contains(name) ? profile.lines.at(name) : 1,
                   fmt::format("unknown key '{}' in [{}]; the {} driver takes: {}", name, section,
                               profile.driver, fmt::join(allowed, ", ")));
        }
    }

    for (const auto& name : names) {
        if (!entries.contains(name)) {
            refuse(profile.file, 1, fmt::format("[{}] lacks '{}'", section, name));
        }
    }
}

} // namespace

double Profile::figure_or_zero(std::string_view name) const {
    const auto found = figures.find(name);
    return found == figures.end() ? 0 : found->second;
}

double Profile::model_figure(std::string_view whole_name, std::string_view name) const {
    std::size_t longest = 0;
    double figure = 0;
    for (const auto& [model, stated] : models) {
        if (model.size() > longest && whole_name.find(model) != std::string_view::npos) {
            longest = model.size();
            figure = stated.contains(name) ? stated.find(name)->second : 0;
        }
    }
    return figure;
}

void Profile::require_model_figures(const Keys& allowed) const {
    for (const auto& [model, stated] : models) {
        require_keys(*this, stated, {}, allowed, "models");
    }
}

std::string Profile::sigrok_driver() const {
    const auto found = commands.find("sigrok_driver");
    return found == commands.end() ? "" : found->second;
}

void Profile::require(const Keys& command_names, const Keys& figure_names, Keys optional_commands,
                      Keys optional_figures) const {
    optional_commands.insert(optional_commands.end(), {"sigrok_driver", "remote"});
    optional_figures.insert(optional_figures.end(),
                            {"timeout_seconds", "opening_seconds", "reading_seconds",
                             "switching_seconds", "longest_line_bytes"});
    require_keys(*this, commands, command_names, std::move(optional_commands), "commands");
    require_keys(*this, figures, figure_names, std::move(optional_figures), "figures");
}

Profile parse_profile(std::string_view text, const std::string& file) {
    if (const auto excess = text::find_toml_excess(text)) {
        refuse(file, excess->line, excess->why);
    }
    toml::table top;
    try {
        top = toml::parse(text);
    } catch (const toml::parse_error& error) {
        refuse(file, error.source().begin.line, error.description());
    }
    Profile profile{.file = file, .text = std::string(text)};
    const std::map<std::string_view, std::string*> texts{
        {"driver", &profile.driver}, {"identity", &profile.identity}, {"serial", &profile.serial}};
    for (const auto& [key, node] : top) {
        const unsigned line = node.source().begin.line;
        if (const auto text_key = texts.find(key.str());
            text_key != texts.end() && node.is_string()) {
            *text_key->second = node.as_string()->get();
            profile.lines[std::string(key.str())] = line;
        } else if ((key == "commands" || key == "figures") && node.is_table()) {
            read_entries(*node.as_table(), key == "commands", profile);
        } else if (key == "models" && node.is_table()) {
            read_models(*node.as_table(), profile);
        } else if (key == "settings" && node.is_table()) {
            read_settings(*node.as_table(), profile);
        } else if (key == "joined_commands" && node.is_boolean()) {
            profile.joins_commands = node.as_boolean()->get();
        } else if (key != "format" || node.value_or(0) != 1) {
            refuse(file, line,
                   fmt::format("cannot use '{}'; a profile has format = 1, driver, "
                               "identity, serial, joined_commands, [commands], [settings], "
                               "[figures] and [models]",
                               key.str()));
        }
    }
    if (profile.driver.empty() || profile.identity.empty()) {
        refuse(file, 1, "a profile needs a driver and an identity");
    }
    return profile;
}

} // namespace panelgate::instruments
