#pragma once

#include "simulator/scopes/scope_emulator.hpp"

namespace panelgate::simulator {

/// A scope that runs freely until it is told to take a single shot, and whose status lags: for a
/// moment after a command it is still the one from before. Only single shots have samples here.
class LaggingScope : public ScopeEmulator {
protected:
    struct StatusWords {
        std::string automatic;
        std::string filling;
        std::string waiting;
        std::string stopped;
    };

    LaggingScope(World& world, Routes& routes, std::string identity, Seconds lag, StatusWords words,
                 Spelling spelling = Spelling::short_form)
        : ScopeEmulator(world, routes, std::move(identity), lag, spelling), lag_(lag),
          words_(std::move(words)) {}

    /// Ends any shot.
    void change_state(bool runs_freely) {
        stale_status_ = status();
        stale_until_ = world().now() + lag_;
        front().stop();
        runs_freely_ = runs_freely;
    }

    [[nodiscard]] bool runs_freely() const { return runs_freely_; }

    /// Such as AUTO, in the family's own words.
    std::string& sweep() { return sweep_; }

    /// One that comes too early is lost.
    void force_trigger() {
        if (front().is_armed()) {
            front().force_trigger();
        }
    }

    std::string status() {
        if (world().now() < stale_until_) {
            return stale_status_;
        }
        if (runs_freely_) {
            return sweep_ == "AUTO" ? words_.automatic : words_.waiting;
        }
        if (!front().is_running()) {
            return words_.stopped;
        }
        return front().is_armed() ? words_.waiting : words_.filling;
    }

private:
    Seconds lag_;
    StatusWords words_;
    std::string sweep_ = "AUTO";
    bool runs_freely_ = !left_overs().was_changed();
    std::string stale_status_;
    Seconds stale_until_ = long_ago;
};

} // namespace panelgate::simulator
