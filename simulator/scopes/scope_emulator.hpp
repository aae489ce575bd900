#pragma once

#include "simulator/emulators/left_overs.hpp"
#include "simulator/emulators/scpi_emulator.hpp"
#include "simulator/scopes/scope_front_end.hpp"

#include <list>
#include <set>

namespace panelgate::simulator {

/// What the scopes' emulators share: settings that start as the last user left them, and that make
/// up the next shot.
class ScopeEmulator : public ScpiEmulator {
protected:
    using Words = std::vector<std::string>;

    /// How a word is given back.
    enum class Spelling { short_form, as_in_manual };

    ScopeEmulator(World& world, Routes& routes, std::string identity, Seconds arming_time,
                  Spelling spelling = Spelling::short_form);

    /// One of `words`, at first the first. `use` gets its place among them, now and at each change.
    void mode(const std::string& header, const Words& words,
              const std::function<void(std::size_t)>& use);

    /// On or off, and at first off.
    void flag(const std::string& header, const std::function<void(bool)>& use);

    /// A mode that is emulated in its first word only. In the others a shot never ends.
    void vital_mode(const std::string& header, const Words& words);
    void vital_flag(const std::string& header);

    /// The words are for plain samples, for peaks, and then for ways of smoothing.
    void acquisition_mode(const std::string& header, const Words& words);

    void terminate(std::size_t channel, bool fifty_ohms);

    /// That of a probe which the scope senses, and else zero.
    [[nodiscard]] double sensed_attenuation(std::size_t channel) const;

    /// Both channels of a pair are on, and so share a converter.
    [[nodiscard]] static bool shares_a_pair(const ScopeFrontEnd::Shot& shot);

    /// The nearest of 1, 2, 5, 10 and so on.
    static double nearest_step(double value);

    static Words numbered(const std::string& name);

    /// Starts `next()`.
    void arm();

    /// Samples as bytes: `middle` for the middle of the screen, clipped to the two codes.
    static std::string to_codes(const std::vector<double>& steps, int middle, int lowest,
                                int highest);

    ScopeFrontEnd& front() { return front_; }

    ScopeFrontEnd::Shot& next() { return next_; }

    LeftOvers& left_overs() { return left_overs_; }

private:
    Routes& routes_;
    Spelling spelling_;
    LeftOvers left_overs_;
    ScopeFrontEnd front_;
    ScopeFrontEnd::Shot next_;
    /// The place of each mode's word; a list, as handlers refer to them.
    std::list<std::size_t> choices_;
    std::set<std::string> unsound_modes_;
};

} // namespace panelgate::simulator
