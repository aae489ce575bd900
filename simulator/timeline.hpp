#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

namespace panelgate::simulator {

/// Since the bench started.
using Seconds = std::chrono::duration<double>;

inline constexpr Seconds long_ago{-1e6};

/// No capture reaches further back than this.
inline constexpr Seconds memory_span{120};

/// A moment to the picosecond. One double would lose that within hours.
struct Instant {
    Seconds base;
    Seconds offset{};

    [[nodiscard]] Seconds time() const { return base + offset; }
};

/// Drops what a capture can no longer see from a list of entries in order of `time`.
template <typename Entry>
void forget_old(std::vector<Entry>& entries, Seconds now) {
    const auto recent = std::ranges::upper_bound(entries, now - memory_span, {}, &Entry::time);
    if (recent != entries.begin()) {
        entries.erase(entries.begin(), recent - 1);
    }
}

/// The last of the entries, in order of `time`, that is not after `time`; else the first.
template <typename Entry>
auto entry_at(const std::vector<Entry>& entries, Seconds time) {
    const auto later = std::ranges::upper_bound(entries, time, {}, &Entry::time);
    return later == entries.begin() ? later : later - 1;
}

/// A setting and its history, so that a capture shows what was commanded, and when.
template <typename Value>
class Timeline {
public:
    [[nodiscard]] const Value& latest() const { return changes_.back().value; }

    [[nodiscard]] const Value& at(Seconds time) const { return entry_at(changes_, time)->value; }

    /// When the value that holds at `time` was set.
    [[nodiscard]] Seconds since(Seconds time) const { return entry_at(changes_, time)->time; }

    /// When `holds` last came to give what it gives at `time`, as far back as is remembered.
    template <typename Test>
    [[nodiscard]] Seconds unchanged_since(Seconds time, Test holds) const {
        auto change = entry_at(changes_, time);
        const auto result = holds(change->value);
        while (change != changes_.begin() && holds((change - 1)->value) == result) {
            --change;
        }
        return change->time;
    }

    void set(Seconds now, const Value& value) {
        if (value != latest()) {
            forget_old(changes_, now);
            changes_.push_back({now, value});
        }
    }

private:
    struct Change {
        Seconds time;
        Value value;
    };

    std::vector<Change> changes_{{long_ago, {}}};
};

} // namespace panelgate::simulator
