#include "records/lots/basis.hpp"

#include "specs/fingerprint.hpp"
#include "specs/toml_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace panelgate::records {
namespace {

std::string waivers_in(const StoredDocument& bench) {
    if (bench.text.find("waivers") == std::string::npos) {
        return "";
    }
    const auto top = specs::TomlTable::parse({bench.name, bench.text});
    specs::Names lines;
    for (const auto& waived : top.has("waivers") ? top.table("waivers").keys() : specs::Names()) {
        lines.push_back(waived + ": " + top.table("waivers").text(waived));
    }
    std::ranges::sort(lines);
    return fmt::format("{}", fmt::join(lines, "\n"));
}

} // namespace

Basis basis_part(const StoredDocument& document) {
    if (document.role == "bench") {
        return {{"waivers", waivers_in(document)}};
    }
    if (specs::contains({"plan", "spec", "overlay"}, document.role)) {
        return {{document.role, fmt::format("{:016x}", specs::fingerprint(document.text))}};
    }
    return {};
}

Basis bare_basis(const std::string& decision_rule) {
    return {{"plan", ""},
            {"spec", ""},
            {"overlay", ""},
            {"waivers", ""},
            {"decision rule", decision_rule}};
}

Basis basis_of(const std::vector<StoredDocument>& documents, const std::string& decision_rule) {
    Basis basis;
    for (const StoredDocument& document : documents) {
        basis.merge(basis_part(document));
    }
    basis.merge(bare_basis(decision_rule));
    return basis;
}

specs::Names differences(const Basis& bound, const Basis& given) {
    specs::Names parts;
    for (const auto& [part, value] : bound) {
        if (const auto found = given.find(part); found == given.end() || found->second != value) {
            parts.push_back(part);
        }
    }
    return parts;
}

std::string spell_basis(const Basis& basis) {
    specs::Names words;
    for (const auto& [part, value] : basis) {
        words.push_back(fmt::format("{}={}", part, value));
    }
    return fmt::format("{}", fmt::join(words, " "));
}

Basis parse_basis(const std::string& text) {
    Basis basis;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        basis[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
    }
    return basis;
}

} // namespace panelgate::records
