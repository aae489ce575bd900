#include "station/line/texts.hpp"

#include "specs/toml_table.hpp"
#include "station/embedded.hpp"

namespace panelgate::station {
namespace {

specs::TomlTable load(const std::string& language) {
    if (language.ends_with(".toml")) {
        return specs::TomlTable::parse(specs::read_document(language));
    }
    const std::string_view text = embedded("line/texts/" + language + ".toml");
    if (text.empty()) {
        throw specs::InputError(specs::unknown_name("language", language, {"en", "es"}));
    }
    return specs::TomlTable::parse({language, std::string(text)});
}

} // namespace

Texts::Texts(const std::string& language) {
    const auto english = load("en");
    const auto chosen = load(language);
    chosen.allow_only(english.keys());
    for (const auto& key : english.keys()) {
        if (key != "format") {
            texts_[key] = chosen.text_or(key, english.text(key));
        }
    }
}

std::string Texts::operator()(const std::string& key, const Values& values) const {
    // In one pass, so that braces in a value stay as they are.
    std::string_view rest = texts_.at(key);
    std::string text;
    for (auto open = rest.find('{');
         open < rest.find('}') && rest.find('}') != std::string_view::npos; open = rest.find('{')) {
        const auto value =
            values.find(std::string(rest.substr(open + 1, rest.find('}') - open - 1)));
        text.append(rest.substr(0, open)).append(value == values.end() ? "" : value->second);
        rest.remove_prefix(rest.find('}') + 1);
    }
    return text.append(rest);
}

} // namespace panelgate::station
