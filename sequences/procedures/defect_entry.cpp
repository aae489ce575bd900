#include "sequences/procedures/defect_entry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>

namespace panelgate::sequences {
namespace {

constexpr std::string_view defect_prefix = "defect.";

std::optional<int> take_number(std::istream& words, std::string_view what, int most) {
    std::string word;
    if (!(words >> word)) {
        return std::nullopt;
    }
    int number = 0;
    const char* end = word.data() + word.size();
    if (std::from_chars(word.data(), end, number).ptr != end || number < 1 || number > most) {
        throw specs::InputError(fmt::format("'{}' is not a {} from 1 to {}", word, what, most));
    }
    return number;
}

} // namespace

bool is_picture(const specs::Limit& row) {
    return row.measured_by == "picture" && !row.pattern.empty();
}

specs::Names defect_codes(const specs::PanelSpec& spec) {
    specs::Names codes;
    for (const auto& row : spec.limits) {
        if (row.id.starts_with(defect_prefix)) {
            const std::string code = specs::upper_case(row.id.substr(defect_prefix.size()));
            if (!specs::contains(codes, code)) {
                codes.push_back(code);
            }
        }
    }
    return codes;
}

std::string defect_row(const std::string& code) {
    std::string id = std::string(defect_prefix) + code;
    std::ranges::transform(id, id.begin(),
                           [](unsigned char letter) { return std::tolower(letter); });
    return id;
}

std::vector<DefectEntry> parse_defects(const std::string& text, const specs::PanelSpec& spec) {
    std::vector<DefectEntry> entries;
    std::istringstream parts(text);
    for (std::string part; std::getline(parts, part, ';');) {
        std::istringstream words(part);
        std::string code;
        words >> code;
        DefectEntry& entry = entries.emplace_back(DefectEntry{specs::upper_case(code)});
        if (!specs::contains(defect_codes(spec), entry.code)) {
            throw specs::InputError(specs::unknown_name("defect code", code, defect_codes(spec)));
        }
        entry.count = take_number(words, "count", most_defects);
        entry.place = take_number(words, "place", screen_places);
        if (std::string rest; words >> rest) {
            throw specs::InputError(
                fmt::format("'{}' follows the place; put a ';' between two defects", rest));
        }
    }
    return entries;
}

std::string_view place_name(int place) {
    constexpr std::array names{"somewhere",          "at the top left",    "at the top",
                               "at the top right",   "at the left",        "in the middle",
                               "at the right",       "at the bottom left", "at the bottom",
                               "at the bottom right"};
    return names.at(place);
}

} // namespace panelgate::sequences
