#pragma once

#include "instruments/transports/tap.hpp"

#include <algorithm>
#include <vector>

namespace panelgate::instruments {

/// Tells each of several.
class Taps final : public Tap {
public:
    void sent(const std::string& instrument, std::string_view bytes) override {
        std::ranges::for_each(all, [&](Tap* tap) { tap->sent(instrument, bytes); });
    }

    void received(const std::string& instrument, std::string_view bytes) override {
        std::ranges::for_each(all, [&](Tap* tap) { tap->received(instrument, bytes); });
    }

    void failed(const std::string& instrument, const InstrumentError& error) override {
        std::ranges::for_each(all, [&](Tap* tap) { tap->failed(instrument, error); });
    }

    void stopped(const std::string& why) override {
        std::ranges::for_each(all, [&](Tap* tap) { tap->stopped(why); });
    }

    void keeping_watch(bool is_watching) override {
        std::ranges::for_each(all, [&](Tap* tap) { tap->keeping_watch(is_watching); });
    }

    void wait_begins(Seconds at_most) override {
        std::ranges::for_each(all, [&](Tap* tap) { tap->wait_begins(at_most); });
    }

    void wait_ends() override { std::ranges::for_each(all, &Tap::wait_ends); }

    void before_command() override { std::ranges::for_each(all, &Tap::before_command); }

    void during_block() override { std::ranges::for_each(all, &Tap::during_block); }

    std::vector<Tap*> all;
};

} // namespace panelgate::instruments
