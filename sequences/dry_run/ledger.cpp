#include "sequences/dry_run/ledger.hpp"

#include <utility>

namespace panelgate::sequences {

using fixtures::Lacking;

void Ledger::require(const std::function<void(fixtures::Bench&)>& check) {
    if (bench_ != nullptr) {
        note(bench_->attempt([&] { check(*bench_); }));
    }
}

void Ledger::note(const std::vector<Lacking>& lacks) {
    for (const Lacking& lack : lacks) {
        if (std::ranges::find(lacks_, lack.need(), &Lacking::need) == lacks_.end()) {
            lacks_.push_back(lack);
        }
    }
}

std::vector<Lacking> Ledger::attempt(const std::function<void()>& part) {
    // What kept a real run from coming here stands against this part too.
    auto before = lacks_;
    part();
    return std::exchange(lacks_, std::move(before));
}

void Ledger::walk_through(const std::function<void()>& doubtful_work) {
    const bool before = std::exchange(in_doubt_, true);
    attempt(doubtful_work);
    in_doubt_ = before;
}

void Ledger::wait_since(Floor::Moment since, const std::string& what, Cause cause, Seconds time) {
    if (is_reached()) {
        floor.wait_since(since, what, cause, time);
    }
}

Seconds Ledger::figure(const fixtures::Connections& section, std::string_view name,
                       std::string_view key) const {
    const auto wire = section.find(name);
    return Seconds(wire == section.end()
                       ? 0
                       : file.instrument(wire->second.instrument).profile.figure_or_zero(key));
}

} // namespace panelgate::sequences
