#pragma once

#include "instruments/roles/instrument.hpp"

#include <optional>
#include <set>

namespace panelgate::instruments {

/// Brings one of several probes to an instrument's input. A route is one relay.
class Switch : public virtual Instrument {
public:
    struct Relay {
        /// Why there is no such relay; empty if there is.
        std::string absence;
        /// Empty if the switch does not name its modules.
        std::string module;
        /// One route of its bank is always closed, and closing another opens it.
        bool is_multiplexer = false;
        /// Zero if it is not known.
        Hertz bandwidth{};
    };

    /// A multiplexer, or a row of a matrix.
    static int bank_of(int route) { return route / 100; }

    /// Call once it is open.
    [[nodiscard]] virtual Relay relay(int route) const = 0;

    /// As it was last confirmed; nothing if that is not known.
    [[nodiscard]] virtual std::optional<bool> is_closed(int route) const = 0;

    /// Opens those of `rivals` that can be opened, and only then closes all of `routes` at once.
    /// Returns when the relays have settled.
    virtual void connect(const std::set<int>& routes, const std::set<int>& rivals) = 0;
};

} // namespace panelgate::instruments
