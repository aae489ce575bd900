#include "signals/edges/clock_periods.hpp"

#include <algorithm>
#include <utility>

namespace panelgate::signals {

void ClockRun::add(const ClockRun& later) {
    first_rise = periods == 0 ? later.first_rise : first_rise;
    last_rise = later.periods == 0 ? last_rise : later.last_rise;
    periods += later.periods;
}

ClockRun ClockPeriods::load(std::size_t first, std::size_t last) {
    const auto keep_rise = [&](const Edge& edge) {
        if (edge.rising) {
            rises_.push_back(edge.time);
        }
    };
    rises_.clear();
    finder_.visit(first, last, keep_rise);
    const std::size_t own = rises_.size();
    // The last period ends beyond the stretch, usually just beyond.
    std::size_t end = std::min(last + 512, samples_.size());
    while (own > 0 && rises_.size() == own && last < samples_.size()) {
        finder_.visit(last, end, keep_rise);
        last = std::exchange(end, samples_.block_end(end));
    }
    periods_.resize(own == 0 ? 0 : std::min(own, rises_.size() - 1));
    for (std::size_t i = 0; i < periods_.size(); ++i) {
        const double opens = rises_[i].value.count();
        const double closes = rises_[i + 1].value.count();
        const double error =
            std::max(rises_[i].uncertainty.count(), rises_[i + 1].uncertainty.count());
        periods_[i] = {opens, closes, static_cast<float>(closes - opens),
                       static_cast<float>(error)};
    }
    // A start time far from zero can leave a double too coarse to tell the edges apart.
    if (periods_.empty() || periods_.back().end <= periods_.front().begin) {
        return {};
    }
    index();
    return {periods_.size(), rises_.front(), rises_[periods_.size()]};
}

void ClockPeriods::index() {
    cells_.resize(2 * periods_.size() + 1);
    begin_ = periods_.front().begin;
    cells_per_second_ = static_cast<double>(cells_.size() - 1) / (periods_.back().end - begin_);

    // Each period claims three cells ahead of time, which spares a loop whose length could
    // not be predicted; the next period takes back what is its own.
    const std::size_t last_cell = cells_.size() - 1;
    std::size_t cell = 0;
    for (const Period& period : periods_) {
        const std::size_t next = static_cast<int>((period.end - begin_) * cells_per_second_) + 1;
        cells_[std::min(cell, last_cell)] = &period;
        cells_[std::min(cell + 1, last_cell)] = &period;
        cells_[std::min(cell + 2, last_cell)] = &period;
        for (cell += 3; cell < std::min(next, cells_.size()); ++cell) {
            cells_[cell] = &period;
        }
        cell = next;
    }
}

const ClockPeriods::Period& ClockPeriods::search(double time) const {
    return *std::ranges::upper_bound(periods_, time, {}, &Period::end);
}

} // namespace panelgate::signals
