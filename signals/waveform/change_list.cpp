#include "signals/waveform/change_list.hpp"

#include <algorithm>
#include <cstring>

namespace panelgate::signals {

std::vector<std::size_t> ChangeList::positions(std::size_t first, std::size_t last) const {
    constexpr std::size_t width = sizeof(std::uint64_t);
    std::vector<char> buffer;
    const auto stored = ticks_.read(first * width, (last - first) * width, buffer);
    std::vector<std::size_t> samples(stored.size() / width);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        std::uint64_t tick = 0;
        std::memcpy(&tick, stored.data() + i * width, width);
        samples[i] = sample_at(tick);
    }
    return samples;
}

std::size_t ChangeList::position(std::size_t change) const {
    return positions(change, change + 1).at(0);
}

std::size_t ChangeList::changes_up_to(std::size_t sample) const {
    std::size_t low = 0;
    std::size_t high = count();
    while (low < high) {
        const std::size_t middle = low + (high - low) / 2;
        if (position(middle) <= sample) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

kernels::Codes ChangeList::read(std::size_t first, std::size_t count, SampleBuffer& buffer) const {
    std::uint8_t* levels = room_for(buffer.bits, count);
    std::size_t changes = changes_up_to(first);
    auto ends = positions(changes, changes_up_to(first + count));
    ends.push_back(first + count);
    std::size_t done = 0;
    for (const std::size_t end : ends) {
        std::fill(levels + done, levels + (end - first), is_high_after(changes++) ? 1 : 0);
        done = end - first;
    }
    return {kernels::CodeType::uint8, levels, count};
}

kernels::Extremes ChangeList::extremes(std::size_t first, std::size_t last) const {
    const std::size_t changes = changes_up_to(first);
    if (changes_up_to(last - 1) > changes) {
        return {0, 1};
    }
    const float level = is_high_after(changes) ? 1 : 0;
    return {level, level};
}

} // namespace panelgate::signals
