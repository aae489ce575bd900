#include "records/lots/suppliers.hpp"

#include "specs/edit_distance.hpp"
#include "specs/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace panelgate::records {
namespace {

specs::Names words_of_name(const std::string& name) {
    static const specs::Names legal_forms{"AG",          "BV",   "CO",  "COMPANY",      "CORP",
                                          "CORPORATION", "GMBH", "INC", "INCORPORATED", "KK",
                                          "LIMITED",     "LLC",  "LTD", "PLC",          "SA"};
    specs::Names words{""};
    for (const char letter : specs::upper_case(name)) {
        const auto byte = static_cast<unsigned char>(letter);
        if (byte >= 0x80 || std::isalnum(byte) != 0) {
            words.back() += letter;
        } else {
            words.emplace_back();
        }
    }
    std::erase(words, "");
    while (words.size() > 1 && specs::contains(legal_forms, words.back())) {
        words.pop_back();
    }
    return words;
}

bool is_near_name(const std::string& a, const std::string& b) {
    const specs::Names first = words_of_name(a);
    const specs::Names second = words_of_name(b);
    const auto [in_first, in_second] = std::ranges::mismatch(first, second);
    if (in_first == first.end() || in_second == second.end()) {
        return true;
    }
    // "Plant 1" and "Plant 2" differ on purpose.
    if (in_first->size() == 1 && in_second->size() == 1) {
        return false;
    }
    const std::size_t length = std::min(supplier_key(a).size(), supplier_key(b).size());
    const std::size_t slips = length >= 8 ? 2 : length >= 4 ? 1 : 0;
    return specs::edit_distance(supplier_key(a), supplier_key(b)) <= slips;
}

specs::Names names_of(const Suppliers::value_type& supplier) {
    specs::Names names = supplier.second;
    names.push_back(supplier.first);
    return names;
}

template <typename Matches>
std::string find_supplier(const Suppliers& known, Matches matches) {
    const auto found = std::ranges::find_if(
        known, [&](const auto& each) { return std::ranges::any_of(names_of(each), matches); });
    return found == known.end() ? "" : found->first;
}

} // namespace

std::string supplier_key(const std::string& name) {
    return fmt::format("{}", fmt::join(words_of_name(name), ""));
}

std::string resolve_supplier(const std::string& typed, const Suppliers& listed,
                             const specs::Names& earlier, bool is_new) {
    Suppliers known = listed;
    for (const auto& name : listed.empty() ? earlier : specs::Names()) {
        known[name];
    }
    std::string same = find_supplier(known, [&](const std::string& name) {
        return specs::upper_case(name) == specs::upper_case(typed);
    });
    if (!same.empty()) {
        return same;
    }
    const std::string near =
        find_supplier(known, [&](const std::string& name) { return is_near_name(name, typed); });
    if (!near.empty() && (!is_new || !listed.empty())) {
        throw specs::InputError(fmt::format(
            "the supplier '{}' is not known, but '{}' is. Use that name; if it is another "
            "supplier, {}",
            typed, near, listed.empty() ? "give --new-supplier" : "list it in the site file"));
    }
    if (!listed.empty()) {
        specs::Names names;
        std::ranges::transform(listed, std::back_inserter(names), &Suppliers::value_type::first);
        throw specs::InputError(specs::unknown_name("supplier", typed, names));
    }
    return typed;
}

bool is_same_supplier(const std::string& name, const std::string& supplier,
                      const Suppliers& listed) {
    const auto found = listed.find(supplier);
    return std::ranges::any_of(
        found == listed.end() ? specs::Names{supplier} : names_of(*found),
        [&](const std::string& each) { return supplier_key(each) == supplier_key(name); });
}

} // namespace panelgate::records
