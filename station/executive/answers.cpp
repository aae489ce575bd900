#include "station/executive/answers.hpp"

#include "sequences/procedures/defect_entry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace panelgate::station {
namespace {

using specs::InputError;

/// Half of the last digit that was typed, in the unit that was typed.
double half_last_digit(std::string_view text, specs::Unit unit) {
    const auto start = text.find_first_not_of(" -");
    const auto end = std::min(text.find_first_not_of("0123456789.", start), text.size());
    const auto point = text.substr(0, end).find('.');
    const double decimals =
        point == std::string_view::npos ? 0 : static_cast<double>(end - point - 1);
    return specs::parse_quantity("1" + std::string(text.substr(end))).in(unit)*0.5 *
           std::pow(10, -decimals);
}

/// A file cannot be asked for the rest.
void require_whole_entries(const std::string& text, const specs::PanelSpec& spec) {
    for (const auto& entry : sequences::parse_defects(text, spec)) {
        if (!entry.place) {
            throw InputError(
                fmt::format("give {} a count and a place, as \"{} 1 5\"", entry.code, entry.code));
        }
    }
}

} // namespace

bool is_count(const specs::Limit& row) {
    return row.unit == specs::units::none && !row.pattern.empty();
}

specs::Reading parse_answer(const specs::Limit& row, std::string_view text) {
    if (sequences::is_picture(row)) {
        if (text.empty()) {
            throw InputError("expected ok, or a defect's code");
        }
        const bool is_clean = specs::upper_case(text) == "OK" || text == "0";
        return {.note = is_clean ? "" : std::string(text)};
    }
    if (is_count(row)) {
        const bool is_number = !text.empty() && text.size() < 6 &&
                               text.find_first_not_of("0123456789") == std::string_view::npos;
        if (!is_number && text != "ok" && text != "OK") {
            throw InputError(fmt::format("'{}' is neither ok nor a number of defects", text));
        }
        return {is_number ? specs::parse_quantity(text) : specs::Quantity()};
    }
    std::optional<double> uncertainty;
    for (const std::string_view sign : {"+-", "\u00b1"}) {
        if (const auto at = text.find(sign); at != std::string_view::npos) {
            uncertainty = specs::parse_quantity(text.substr(at + sign.size())).in(row.unit);
            text = text.substr(0, at);
        }
    }
    const double value = specs::parse_quantity(text).in(row.unit);
    // A slip of the prefix would otherwise pass any limit that has only one side.
    if (value < 0 || uncertainty.value_or(0) < 0 ||
        (row.typ && (value < row.typ->value / 5 || value > row.typ->value * 5))) {
        throw InputError(
            fmt::format("'{}' cannot be right{}", text,
                        row.typ ? ", as the typical value is " + to_string(*row.typ) : ""));
    }
    return {{value, row.unit}, uncertainty ? *uncertainty : half_last_digit(text, row.unit)};
}

specs::Reading parse_entry(const specs::Limit& row, std::string_view text) {
    auto reading = parse_answer(row, text);
    if (!sequences::is_picture(row)) {
        reading.note = "entered by the operator";
    }
    return reading;
}

Answers load_answers(const specs::Document& document, const specs::PanelSpec& spec,
                     const specs::Serial& serial) {
    const auto top = specs::TomlTable::parse(document);
    top.allow_only({"format", "serial", "answers"});
    if (top.has("serial") && top.read("serial", [](const std::string& text) {
            return specs::Serial(text).text();
        }) != serial.text()) {
        top.refuse("serial", "these answers are for another module than " + serial.text());
    }
    specs::Names asked;
    for (const auto& row : spec.limits) {
        if (row.measured_by == "operator" || sequences::is_picture(row)) {
            asked.push_back(row.id);
        }
    }
    const auto table = top.table("answers");
    table.allow_only(asked);
    Answers answers;
    for (const auto& id : table.keys()) {
        answers[id] = table.read(
            id, [&](const std::string& text) { return parse_answer(spec.limit(id), text); });
        if (!sequences::is_picture(spec.limit(id))) {
            answers[id].note = "from " + document.name;
        } else if (!answers[id].note.empty()) {
            table.read(id, [&](const std::string& text) { require_whole_entries(text, spec); });
        }
    }
    return answers;
}

} // namespace panelgate::station
