#include "simulator/bench/assembly.hpp"

#include <fmt/format.h>

namespace panelgate::simulator {

Choices::Choices(const specs::Names& texts) {
    for (const auto& text : texts) {
        const auto equals = text.find('=');
        if (equals == std::string::npos) {
            throw specs::InputError(fmt::format(
                "'{}' is not of the form PLACE=PROFILE, as in scope=tektronix-mso5", text));
        }
        chosen_[text.substr(0, equals)] = text.substr(equals + 1);
    }
}

std::string Choices::take(const std::string& place, const specs::Names& valid) {
    places_.push_back(place);
    const auto choice = chosen_.extract(place);
    if (choice && !specs::contains(valid, choice.mapped())) {
        throw specs::InputError(
            specs::unknown_name("emulator for " + place, choice.mapped(), valid));
    }
    return choice ? choice.mapped() : valid.front();
}

void Choices::check_all_taken() const {
    if (!chosen_.empty()) {
        throw specs::InputError(specs::unknown_name("place", chosen_.begin()->first, places_));
    }
}

long channel_of(const specs::Names& names, const std::string& name) {
    return std::ranges::find(names, name) - names.begin() + 1;
}

std::string entry(const std::string& name, const std::string& instrument, long channel) {
    return fmt::format("{} = {{ instrument = \"{}\"{} }}", name, instrument,
                       channel > 0 ? fmt::format(", channel = {}", channel) : "");
}

} // namespace panelgate::simulator
