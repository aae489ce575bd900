#pragma once

#include <map>
#include <string>

namespace panelgate::station {

/// The operator's words, by key. "{name}" in one stands for a value.
class Texts {
public:
    using Values = std::map<std::string, std::string>;

    /// A language that is built in, or the path of a .toml file. What that lacks is in English.
    /// Throws InputError.
    explicit Texts(const std::string& language);

    [[nodiscard]] const Values& all() const { return texts_; }

    [[nodiscard]] std::string operator()(const std::string& key, const Values& values = {}) const;

private:
    Values texts_;
};

} // namespace panelgate::station
