#include "station/site/supervisors.hpp"

#include "station/site/pin.hpp"
#include "station/site/refusal.hpp"
#include "text/words.hpp"

#include <algorithm>

namespace panelgate::station {
namespace {

constexpr int most_misses = 5;
constexpr std::chrono::minutes pause_after_misses{1};

/// A run may name its operator by the badge, or by the name that the site has for it. The name to
/// sign with comes last.
specs::Names names_of_person(const std::string& key, const Site& site) {
    specs::Names names{key};
    for (const auto& [badge, name] : site.operators) {
        if (badge == specs::upper_case(key) || specs::upper_case(name) == specs::upper_case(key)) {
            names.insert(names.end(), {badge, name});
        }
    }
    return names;
}

} // namespace

records::Signature Supervisors::sign(const Credentials& given) {
    if (site_.supervisors.empty()) {
        return {given.person, given.reason};
    }
    const std::string typed = specs::upper_case(text::trimmed(given.person));
    for (const auto& supervisor : site_.supervisors) {
        const specs::Names names = names_of_person(supervisor.first, site_);
        if (std::ranges::count(names, typed, specs::upper_case) > 0) {
            check_pin(supervisor.first, given.pin);
            return {names.back(), given.reason, names};
        }
    }
    throw Refusal("not_supervisor",
                  typed.empty() ? "this needs a supervisor's name and PIN"
                                : "'" + given.person + "' is not one of the site's supervisors");
}

void Supervisors::check_pin(const std::string& supervisor, const std::string& pin) {
    const std::scoped_lock lock(mutex_);
    Misses& misses = misses_[supervisor];
    const auto now = std::chrono::steady_clock::now();
    if (misses.count >= most_misses && now < misses.latest + pause_after_misses) {
        throw Refusal("wrong_pin", "there were too many wrong PINs; wait a minute");
    }
    if (!pin_matches(pin, site_.supervisors.at(supervisor))) {
        misses = {misses.count + 1, now};
        throw Refusal("wrong_pin", "the PIN is missing or wrong");
    }
    misses = {};
}

} // namespace panelgate::station
