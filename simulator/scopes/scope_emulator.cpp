#include "simulator/scopes/scope_emulator.hpp"

#include <cmath>
#include <numeric>

namespace panelgate::simulator {

ScopeEmulator::ScopeEmulator(World& world, Routes& routes, std::string identity,
                             Seconds arming_time, Spelling spelling)
    : ScpiEmulator(world, std::move(identity)), routes_(routes), spelling_(spelling),
      left_overs_(world, "scope"), front_(world, routes, arming_time) {}

void ScopeEmulator::mode(const std::string& header, const Words& words,
                         const std::function<void(std::size_t)>& use) {
    Words short_forms;
    for (const auto& word : words) {
        short_forms.push_back(Call{.arguments = {specs::upper_case(word)}}.choice({word}));
    }
    std::vector<std::size_t> places(words.size());
    std::iota(places.begin(), places.end(), 0);
    std::size_t& chosen = choices_.emplace_back(0);
    left_overs_.pick(chosen, places);
    use(chosen);
    on(header, [&chosen, words, short_forms, use](const Call& call) {
        chosen = std::ranges::find(short_forms, call.choice(words)) - short_forms.begin();
        use(chosen);
    });
    on_query(header, [&chosen, spelled = spelling_ == Spelling::short_form ? short_forms : words](
                         const Call&) { return spelled.at(chosen); });
}

void ScopeEmulator::flag(const std::string& header, const std::function<void(bool)>& use) {
    std::size_t& chosen = choices_.emplace_back(left_overs_.was_changed() ? 1 : 0);
    use(chosen == 1);
    on(header, [&chosen, use](const Call& call) {
        chosen = call.state() ? 1 : 0;
        use(chosen == 1);
    });
    const Words spelled = spelling_ == Spelling::short_form ? Words{"0", "1"} : Words{"OFF", "ON"};
    on_query(header, [&chosen, spelled](const Call&) { return spelled.at(chosen); });
}

void ScopeEmulator::vital_mode(const std::string& header, const Words& words) {
    mode(header, words, [this, header](std::size_t place) {
        unsound_modes_.erase(header);
        if (place > 0) {
            unsound_modes_.insert(header);
        }
    });
}

void ScopeEmulator::vital_flag(const std::string& header) {
    flag(header, [this, header](bool is_on) {
        unsound_modes_.erase(header);
        if (is_on) {
            unsound_modes_.insert(header);
        }
    });
}

void ScopeEmulator::acquisition_mode(const std::string& header, const Words& words) {
    mode(header, words, [this](std::size_t place) {
        next_.acquisition =
            static_cast<ScopeFrontEnd::Acquisition>(std::min<std::size_t>(place, 2));
    });
}

void ScopeEmulator::terminate(std::size_t channel, bool fifty_ohms) {
    next_.channels.at(channel).fifty_ohms = fifty_ohms;
    routes_.terminate(static_cast<int>(channel) + 1, fifty_ohms);
}

double ScopeEmulator::sensed_attenuation(std::size_t channel) const {
    return routes_.sensed_attenuation(static_cast<int>(channel) + 1);
}

bool ScopeEmulator::shares_a_pair(const ScopeFrontEnd::Shot& shot) {
    const auto& channels = shot.channels;
    return (channels[0].shown && channels[1].shown) || (channels[2].shown && channels[3].shown);
}

double ScopeEmulator::nearest_step(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    return decade * std::ranges::min(std::array{1.0, 2.0, 5.0, 10.0}, {}, [&](double step) {
               return std::abs(std::log(step * decade / value));
           });
}

ScopeEmulator::Words ScopeEmulator::numbered(const std::string& name) {
    return {name + "1", name + "2", name + "3", name + "4"};
}

void ScopeEmulator::arm() {
    next_.never_ends = !unsound_modes_.empty();
    front_.arm(next_);
}

std::string ScopeEmulator::to_codes(const std::vector<double>& steps, int middle, int lowest,
                                    int highest) {
    std::string codes;
    codes.reserve(steps.size());
    for (const double step : steps) {
        codes += static_cast<char>(std::lround(std::clamp<double>(middle + step, lowest, highest)));
    }
    return codes;
}

} // namespace panelgate::simulator
