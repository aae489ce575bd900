#include "sequences/dry_run/floor.hpp"

#include <algorithm>
#include <array>

namespace panelgate::sequences {

std::string_view to_string(Cause cause) {
    constexpr std::array names{"datasheet", "method", "instruments"};
    return names.at(static_cast<std::size_t>(cause));
}

Seconds Floor::total_of(Cause cause) const {
    Seconds sum{};
    for (const FloorItem& item : items_) {
        sum += item.cause == cause ? item.time : Seconds(0);
    }
    return sum;
}

void Floor::wait_since(Moment since, const std::string& what, Cause cause, Seconds time) {
    if (cause == Cause::datasheet) {
        now_.by_datasheet = std::max(now_.by_datasheet, since.by_datasheet + time);
    }
    const Seconds left = time - (now_.time - since.time);
    if (left <= Seconds(0)) {
        return;
    }
    now_.time += left;
    const auto same = std::ranges::find_if(
        items_, [&](const FloorItem& item) { return item.step == step_ && item.what == what; });
    FloorItem& item = same != items_.end()
                          ? *same
                          : items_.emplace_back(FloorItem{step_, what, cause, Seconds(0), 0});
    item.time += left;
    ++item.count;
}

} // namespace panelgate::sequences
