#pragma once

#include "instruments/clock.hpp"
#include "instruments/transports/tap.hpp"

#include <map>
#include <mutex>

namespace panelgate::station {

using instruments::Seconds;

/// Notes where a run's time goes: its steps, its waits, each instrument's exchanges, and commits.
/// It is the real clock too, which is how it learns of the waits.
class Timeline final : public instruments::Clock, public instruments::Tap {
public:
    [[nodiscard]] Seconds now() const override { return real_.now(); }

    void sleep(Seconds duration) override;

    void side_by_side(const std::vector<std::function<void()>>& tasks) override {
        real_.side_by_side(tasks);
    }

    void sent(const std::string& instrument, std::string_view bytes) override;
    void received(const std::string& instrument, std::string_view bytes) override;
    void failed(const std::string& instrument, const instruments::InstrumentError& error) override;

    void stopped(const std::string& why) override { add("steps", why, Seconds(0)); }

    /// Something that has just ended.
    void add(const std::string& track, std::string name, Seconds took);

    /// In the Trace Event Format, which Perfetto opens.
    [[nodiscard]] std::string json(const std::string& title) const;

private:
    struct Span {
        std::string name;
        Seconds begin;
        Seconds end;
    };

    instruments::SteadyClock real_;
    Seconds began_ = real_.now();
    std::mutex mutex_;
    std::map<std::string, std::vector<Span>> tracks_;
};

} // namespace panelgate::station
