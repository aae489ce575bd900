#pragma once

#include "instruments/drivers/connector.hpp"
#include "instruments/roles/instrument.hpp"
#include "instruments/tape/tape.hpp"

#include <functional>

namespace panelgate::instruments {

/// Gives the real drivers the replies of a recording, and is the clock that they came by. Nothing
/// is contacted, and no time is spent waiting.
///
/// How often a station asks the same question depends on its timing, so a query may be left out
/// or repeated. Any other difference from the recording is an InstrumentError.
class TapePlayer final : public Connector, public Clock {
public:
    /// `stop` is called with the reason at the moment that the recorded run was stopped.
    /// `entries` must outlive it.
    TapePlayer(const std::vector<TapeEntry>& entries, std::function<void(const std::string&)> stop);

    std::unique_ptr<Instrument> make(const Installation& installation) override;

    [[nodiscard]] Seconds now() const override { return now_; }

    void sleep(Seconds duration) override { advance_to(now_ + std::max(duration, Seconds(1e-9))); }

    void advance_to(Seconds time);

private:
    class Track;

    /// What to say when the station does something that the tape does not have.
    std::string part_ways(const std::string& difference);

    const std::vector<TapeEntry>& entries_;
    std::function<void(const std::string&)> stop_;
    const TapeEntry* stop_entry_ = nullptr;
    bool has_parted_ = false;
    Seconds now_{};
};

} // namespace panelgate::instruments
