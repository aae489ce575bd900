#include "signals/formats/change_recorder.hpp"

#include "signals/waveform/change_list.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace panelgate::signals {
namespace {

constexpr std::size_t changes_per_piece = 8192;

/// With this many different steps, their common divisor is the recorder's sample interval.
constexpr std::size_t telling_steps = 8;

/// Otherwise the divisor may be far coarser than the times are, as in a steady square wave.
constexpr std::uint64_t subdivisions = 1000;

} // namespace

ChangeRecorder::ChangeRecorder(const std::vector<std::string>& names) {
    for (const auto& name : names) {
        channels_.push_back({name});
    }
}

void ChangeRecorder::advance_to(std::uint64_t tick) {
    if (stamps_++ == 0) {
        first_tick_ = tick;
    }
    const std::uint64_t step = tick - first_tick_ - now_;
    if (step == 0) {
        return;
    }
    record_levels();
    now_ += step;
    common_step_ = std::gcd(common_step_, step);
    if (some_steps_.size() < telling_steps) {
        some_steps_.insert(step);
    }
}

void ChangeRecorder::record_levels() {
    for (Channel& channel : channels_) {
        if (now_ == 0) {
            channel.starts_high = channel.level;
        } else if (channel.level != channel.recorded_level) {
            channel.pending.push_back(now_);
        }
        channel.recorded_level = channel.level;
        if (channel.pending.size() == changes_per_piece) {
            channel.kept.append(Bytes::keep(channel.pending.data(), channel.pending.size()));
            channel.pending.clear();
        }
    }
}

Capture ChangeRecorder::finish(Seconds first_stamp, Seconds tick,
                               std::optional<Seconds> sampled_every) {
    record_levels();
    ChangeList::Grid grid{std::max<std::uint64_t>(common_step_, 1), 1, now_, stamps_};
    const Seconds step = tick * grid.ticks_per_step;
    if (some_steps_.size() < telling_steps) {
        const double finest = std::min(step / sampled_every.value_or(tick), step / tick);
        grid.samples_per_step =
            static_cast<std::uint64_t>(std::clamp<double>(std::round(finest), 1, subdivisions));
    }
    Capture capture;
    for (Channel& channel : channels_) {
        channel.kept.append(Bytes::keep(channel.pending.data(), channel.pending.size()));
        capture.channels.push_back({.name = channel.name,
                                    .start = first_stamp,
                                    .interval = step / grid.samples_per_step,
                                    .samples = Samples(std::make_shared<ChangeList>(
                                        channel.starts_high, channel.kept, grid))});
    }
    return capture;
}

} // namespace panelgate::signals
