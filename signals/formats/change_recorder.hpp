#pragma once

#include "signals/waveform/bytes.hpp"
#include "signals/waveform/waveform.hpp"

#include <optional>
#include <set>

namespace panelgate::signals {

/// Gathers logic channels from a file that lists their changes. Times are in whole ticks.
class ChangeRecorder {
public:
    /// The latest tick that can be told from its neighbours, counted from the first.
    static constexpr std::uint64_t longest_span = std::uint64_t{1} << 53;

    explicit ChangeRecorder(const std::vector<std::string>& names);

    /// Levels that are set from now on hold from that tick. It must not lie before the last one,
    /// nor over `longest_span` after the first.
    void advance_to(std::uint64_t tick);

    void set(std::size_t channel, bool high) { channels_[channel].level = high; }

    [[nodiscard]] std::size_t stamps() const { return stamps_; }

    /// `sampled_every` is the recorder's own interval, where the file gives it.
    Capture finish(Seconds first_stamp, Seconds tick, std::optional<Seconds> sampled_every = {});

private:
    struct Channel {
        std::string name;
        bool level = false;
        bool starts_high = false;
        bool recorded_level = false;
        std::vector<std::uint64_t> pending;
        Bytes kept;
    };

    void record_levels();

    std::vector<Channel> channels_;
    std::size_t stamps_ = 0;
    std::uint64_t first_tick_ = 0;
    /// Counted from the first.
    std::uint64_t now_ = 0;
    std::uint64_t common_step_ = 0;
    std::set<std::uint64_t> some_steps_;
};

} // namespace panelgate::signals
