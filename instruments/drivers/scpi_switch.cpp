#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/roles/switch.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::instruments {
namespace {

using RouteSet = std::set<int>;

/// A route's number is its slot, its bank, and two digits for the channel.
class ScpiSwitch final : public ScpiInstrument, public Switch {
public:
    explicit ScpiSwitch(DriverParts parts) : ScpiInstrument(std::move(parts)) {
        profile().require({"route_on", "route?"}, {}, {"route_off", "module?"}, {"slots"});
        profile().require_model_figures({"banks", "channels", "multiplexers", "bandwidth_hertz"});
    }

    std::string open() override {
        closed_.clear();
        auto identity = ScpiInstrument::open();
        if (has("module?")) {
            together([&] {
                for (int slot = 1; slot <= profile().figure_or_zero("slots"); ++slot) {
                    expect(command("module?", slot), [this, slot](const std::string& reply) {
                        modules_[slot] = module_named(reply);
                    });
                }
            });
        }
        return identity;
    }

    std::string pass_on(const std::string& line) override {
        closed_.clear();
        return ScpiInstrument::pass_on(line);
    }

    [[nodiscard]] Relay relay(int route) const override {
        if (modules_.empty()) {
            return {.is_multiplexer = unopenable_banks_.contains(bank_of(route))};
        }
        const int slot = route / 1000;
        const auto module = modules_.find(slot);
        if (module == modules_.end() || module->second.empty()) {
            return {.absence = fmt::format("slot {} holds no module", slot)};
        }
        const auto stated = [&](std::string_view name) {
            return static_cast<int>(profile().model_figure(module->second, name));
        };
        Relay found{.module = module->second,
                    .is_multiplexer = stated("multiplexers") > 0,
                    .bandwidth = Hertz(profile().model_figure(module->second, "bandwidth_hertz"))};
        const int banks = stated(found.is_multiplexer ? "multiplexers" : "banks");
        const int bank = bank_of(route) % 10;
        const int channel = route % 100;
        if (banks > 0 &&
            (bank < 1 || bank > banks || channel < 1 || channel > stated("channels"))) {
            found.absence = fmt::format("the {} in slot {} has {} banks of {} channels",
                                        found.module, slot, banks, stated("channels"));
        }
        return found;
    }

    [[nodiscard]] std::optional<bool> is_closed(int route) const override {
        if (const auto known = closed_.find(route); known != closed_.end()) {
            return known->second;
        }
        const bool another_is_closed = std::ranges::any_of(closed_, [&](const auto& other) {
            return other.second && bank_of(other.first) == bank_of(route);
        });
        return another_is_closed && relay(route).is_multiplexer ? std::optional(false)
                                                                : std::nullopt;
    }

    void connect(const RouteSet& routes, const RouteSet& rivals) override {
        try {
            open_rivals(routes, rivals);
            close(routes);
        } catch (const InstrumentError&) {
            closed_.clear();
            throw;
        }
    }

private:
    /// The reply is like an identity, in quotes, with 0 for the model if the slot is empty.
    std::string module_named(const std::string& reply) {
        const auto fields = split_reply(reply, ',');
        if (fields.size() != 4) {
            fail(Failure::unreadable_reply, "expected a module, and got " + quote_reply(reply));
        }
        return fields[1] == "0" ? "" : std::string(fields[1]);
    }

    /// Whatever is not a multiplexer joins all the routes that are closed.
    void open_rivals(const RouteSet& routes, const RouteSet& rivals) {
        RouteSet suspects;
        for (const int route : rivals) {
            const Relay found = relay(route);
            if (!routes.contains(route) && is_closed(route) != false && found.absence.empty() &&
                !found.is_multiplexer) {
                suspects.insert(route);
            }
        }
        if (!modules_.empty()) {
            move(suspects, false);
            return;
        }
        // Of a switch that does not name its modules, only a refusal tells a multiplexer.
        together([&] { read_states(suspects); });
        for (const int route : suspects) {
            try {
                move(is_closed(route) == true ? RouteSet{route} : RouteSet{}, false);
            } catch (const InstrumentError& error) {
                if (error.failure() != Failure::rejected) {
                    throw;
                }
                unopenable_banks_.insert(bank_of(route));
            }
        }
    }

    void close(RouteSet routes) {
        std::erase_if(routes, [&](int route) { return is_closed(route) == true; });
        RouteSet displaced;
        for (const auto& [other, closed] : closed_) {
            const bool gives_way =
                std::ranges::any_of(routes, [&, bank = bank_of(other)](int route) {
                    return bank_of(route) == bank && relay(route).is_multiplexer;
                });
            if (closed && gives_way) {
                displaced.insert(other);
            }
        }
        move(routes, true, displaced);
    }

    /// `displaced` must open by themselves.
    void move(const RouteSet& routes, bool closed, const RouteSet& displaced = {}) {
        if (routes.empty()) {
            return;
        }
        RouteSet affected = routes;
        affected.insert(displaced.begin(), displaced.end());
        together([&] {
            for (const auto& list : in_lists(routes)) {
                send(for_list(closed ? "route_on" : "route_off", list));
            }
            check_errors();
            // The reply comes once the relays have settled.
            expect_state("*OPC?", true);
            read_states(affected);
        });
        for (const int route : affected) {
            if (const bool wanted = closed && routes.contains(route); closed_.at(route) != wanted) {
                fail(Failure::not_applied,
                     fmt::format("route {} did not {}", route, wanted ? "close" : "open"));
            }
        }
    }

    void read_states(const RouteSet& routes) {
        for (const auto& list : in_lists(routes)) {
            expect(for_list("route?", list), [this, list](const std::string& reply) {
                const auto states = split_reply(reply, ',');
                if (states.size() != list.size()) {
                    fail(Failure::unreadable_reply, fmt::format("expected {} states, and got {}",
                                                                list.size(), quote_reply(reply)));
                }
                for (std::size_t i = 0; i < list.size(); ++i) {
                    closed_[list[i]] = to_state(std::string(states[i]));
                }
            });
        }
    }

    /// Only a SCPI channel list takes several routes.
    [[nodiscard]] std::vector<std::vector<int>> in_lists(const RouteSet& routes) const {
        constexpr std::size_t longest_list = 64;
        const bool takes_lists = profile().commands.at("route_on").ends_with("(@{channel})");
        std::vector<std::vector<int>> lists;
        for (const int route : routes) {
            if (lists.empty() || !takes_lists || lists.back().size() == longest_list) {
                lists.emplace_back();
            }
            lists.back().push_back(route);
        }
        return lists;
    }

    [[nodiscard]] std::string for_list(const std::string& name,
                                       const std::vector<int>& list) const {
        constexpr std::string_view field = "{channel}";
        std::string text = has(name) ? profile().commands.at(name) : "ROUT:OPEN (@{channel})";
        if (const auto at = text.find(field); at != std::string::npos) {
            text.replace(at, field.size(), fmt::format("{}", fmt::join(list, ",")));
        }
        return text;
    }

    /// By slot; an empty name for an empty slot.
    std::map<int, std::string> modules_;
    std::map<int, bool> closed_;
    RouteSet unopenable_banks_;
};

} // namespace

std::unique_ptr<Instrument> make_scpi_switch(DriverParts parts) {
    return std::make_unique<ScpiSwitch>(std::move(parts));
}

} // namespace panelgate::instruments
