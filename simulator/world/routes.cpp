#include "simulator/world/routes.hpp"

#include <fmt/format.h>

#include <cmath>

namespace panelgate::simulator {
namespace {

constexpr int switch_slots = 8;

/// What a scope's 50 ohm input is rated for.
constexpr double most_volts_at_fifty_ohms = 5;

/// A probe that is made for 50 ohm gives twice as much without it, and any other next to nothing.
double loading(const ProbeWire& probe, bool fifty_ohms) {
    if (probe.wants_fifty_ohms == fifty_ohms) {
        return 1;
    }
    return fifty_ohms ? 0 : 2;
}

} // namespace

Routes::Routes(World& world) : world_(world) {
    world.monitor().watch([this] { return find_abuse(); });
}

int Routes::add_module(const SwitchModule& module) {
    if (modules_.size() == switch_slots) {
        throw specs::InputError(fmt::format("the virtual switch has {} slots, and {} needs more",
                                            switch_slots, world_.spec().model));
    }
    modules_.push_back(module);
    const auto slot = static_cast<int>(modules_.size());
    for (int bank = 1; module.is_multiplexer && bank <= module.banks; ++bank) {
        closed_[1000 * slot + 100 * bank + 1].set(long_ago, true);
    }
    return slot;
}

void Routes::add_lead(Lead lead) {
    if (lead.relays.empty() && !in_place_.contains(lead.input)) {
        in_place_[lead.input].set(long_ago, leads_.size());
    }
    leads_.push_back(std::move(lead));
}

const SwitchModule* Routes::module_in(int slot) const {
    return slot >= 1 && slot <= std::ssize(modules_) ? &modules_[slot - 1] : nullptr;
}

bool Routes::is_closed(int route) const {
    const auto relay = closed_.find(route);
    return relay != closed_.end() && relay->second.latest();
}

void Routes::move_relay(int route, bool closed, Seconds travel) {
    const Seconds now = world_.now();
    const SwitchModule& module = *module_in(route / 1000);
    if (module.is_multiplexer) {
        for (int channel = 1; channel <= module.channels; ++channel) {
            closed_[route - route % 100 + channel].set(now, false);
        }
        moving_until_[route / 100] = now + travel;
    }
    closed_[route].set(now + travel, closed);
}

void Routes::move_probe(const std::string& signal) {
    const auto lead = std::ranges::find_if(leads_, [&](const Lead& each) {
        return each.probe.signal == signal && each.relays.empty();
    });
    if (lead == leads_.end()) {
        throw specs::InputError(fmt::format("no probe of {} is moved by hand", signal));
    }
    in_place_.at(lead->input).set(world_.now(), static_cast<std::size_t>(lead - leads_.begin()));
    world_.monitor().inspect(world_.now());
}

double Routes::sensed_attenuation(int input) const {
    const auto placed = in_place_.find(input);
    if (placed == in_place_.end()) {
        return 0;
    }
    const ProbeWire& probe = leads_[placed->second.latest()].probe;
    return probe.is_voltage && probe.scale > 1 ? probe.scale : 0;
}

Routes::Feed Routes::feed(int input, Seconds time, bool fifty_ohms) const {
    Feed feed{.volts = world_.source("")};
    for (std::size_t i = 0; i < leads_.size(); ++i) {
        const Lead& lead = leads_[i];
        if (lead.input != input || !connects(i, time)) {
            continue;
        }
        feed.is_pair = lead.probe.is_pair;
        feed.bandwidth_hertz =
            lead.relays.empty() ? 0 : module_in(lead.relays.front() / 1000)->bandwidth_hertz;
        feed.volts = [&lead,
                      gain = loading(lead.probe, fifty_ohms) / lead.probe.scale](Instant at) {
            return gain * lead.signal({at.base, at.offset - lead.probe.delay});
        };
        break;
    }
    return feed;
}

bool Routes::connects(std::size_t lead, Seconds time) const {
    const auto& relays = leads_[lead].relays;
    if (relays.empty()) {
        return in_place_.at(leads_[lead].input).at(time) == lead;
    }
    return std::ranges::all_of(relays, [&](int route) {
        const auto relay = closed_.find(route);
        return relay != closed_.end() && relay->second.at(time);
    });
}

bool Routes::may_touch(std::size_t lead, Seconds time) const {
    const auto& relays = leads_[lead].relays;
    if (relays.empty()) {
        return connects(lead, time);
    }
    return std::ranges::all_of(relays, [&](int route) {
        const auto moving = moving_until_.find(route / 100);
        return is_closed(route) || (moving != moving_until_.end() && time < moving->second);
    });
}

std::string Routes::find_abuse() const {
    const bool has_matrix = !std::ranges::all_of(modules_, &SwitchModule::is_multiplexer);
    std::optional<Seconds> now;
    std::map<int, const ProbeWire*> first_on;
    for (std::size_t i = 0; i < leads_.size(); ++i) {
        const auto& [probe, input, relays, signal] = leads_[i];
        const auto terminated = terminated_.find(input);
        if (terminated != terminated_.end() && terminated->second && probe.is_voltage &&
            !probe.is_pair) {
            now = now ? now : world_.now();
            if (may_touch(i, *now) && std::abs(signal({*now})) > most_volts_at_fifty_ohms) {
                return fmt::format("overload: {} meets 50 ohm at channel {}", probe.signal, input);
            }
        }
        if (has_matrix && !relays.empty() && is_closed(relays.front())) {
            if (const auto [first, is_first] = first_on.emplace(input, &probe); !is_first) {
                return fmt::format("signals joined: {} and {}", first->second->signal,
                                   probe.signal);
            }
        }
    }
    return {};
}

} // namespace panelgate::simulator
