#pragma once

#include "signals/waveform/sources.hpp"

namespace panelgate::signals {

/// A logic channel that is known by the moments at which it changes. To its readers it is a
/// channel of evenly spaced samples like any other.
class ChangeList final : public SampleSource {
public:
    /// What the channels of one file share.
    struct Grid {
        /// Every change lies a whole number of steps after the first time stamp.
        std::uint64_t ticks_per_step = 1;
        std::uint64_t samples_per_step = 1;
        std::uint64_t last_tick = 0;
        /// How many time stamps or rows the file had.
        std::size_t stamps = 0;
    };

    /// `ticks` holds rising 64-bit numbers, all above zero.
    ChangeList(bool starts_high, Bytes ticks, Grid grid)
        : starts_high_(starts_high), ticks_(std::move(ticks)), grid_(grid) {}

    [[nodiscard]] std::size_t size() const override { return sample_at(grid_.last_tick) + 1; }

    [[nodiscard]] bool is_logic() const override { return true; }

    kernels::Codes read(std::size_t first, std::size_t count, SampleBuffer& buffer) const override;
    [[nodiscard]] kernels::Extremes extremes(std::size_t first, std::size_t last) const override;

    [[nodiscard]] std::size_t stamps() const { return grid_.stamps; }

    [[nodiscard]] std::size_t count() const { return ticks_.size() / sizeof(std::uint64_t); }

    [[nodiscard]] bool is_high_after(std::size_t changes) const {
        return starts_high_ == (changes % 2 == 0);
    }

    /// The first sample in the new state.
    [[nodiscard]] std::size_t position(std::size_t change) const;
    [[nodiscard]] std::vector<std::size_t> positions(std::size_t first, std::size_t last) const;

    /// How many have happened by that sample.
    [[nodiscard]] std::size_t changes_up_to(std::size_t sample) const;

private:
    [[nodiscard]] std::size_t sample_at(std::uint64_t tick) const {
        return tick / grid_.ticks_per_step * grid_.samples_per_step;
    }

    bool starts_high_;
    Bytes ticks_;
    Grid grid_;
};

} // namespace panelgate::signals
