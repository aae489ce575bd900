#pragma once

#include "fixtures/pacer.hpp"
#include "specs/limit.hpp"

namespace panelgate::sequences {

/// Whoever looks after a run: a person, a file of their answers, or, as here, nobody. Waiting for
/// a person goes through the pacer, and so throws Interrupted.
class Attendant {
public:
    virtual ~Attendant() = default;

    [[nodiscard]] virtual bool can_answer(const specs::Limit& /*row*/) const { return false; }

    /// The row's value; nothing if none was given.
    virtual std::optional<specs::Reading> ask(const specs::Limit& /*row*/,
                                              fixtures::Pacer& /*pacer*/) {
        return std::nullopt;
    }

    /// Has something done by hand. False if it was not done.
    virtual bool request(const std::string& /*task*/, fixtures::Pacer& /*pacer*/) { return false; }

    [[nodiscard]] virtual bool skips_warm_up() const { return false; }

    virtual void show_progress(fixtures::Seconds /*done*/, fixtures::Seconds /*total*/) {}
};

} // namespace panelgate::sequences
