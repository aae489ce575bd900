#pragma once

#include "fixtures/bench/bench.hpp"
#include "sequences/dry_run/floor.hpp"

namespace panelgate::sequences {

/// What the parts of a dry run share: the time that has been counted, and what the bench lacks.
class Ledger {
public:
    /// Without a `bench`, nothing is asked of the wiring. All must outlive it.
    Ledger(const specs::PanelSpec& panel, const fixtures::BenchFile& bench_file,
           fixtures::Bench* bench)
        : spec(panel), file(bench_file), bench_(bench) {}

    /// Notes the Lacking that `check` throws. Unlike a real run, a dry one then goes on, so as to
    /// find all that is missing.
    void require(const std::function<void(fixtures::Bench&)>& check);
    void note(const std::vector<fixtures::Lacking>& lacks);

    /// Whether a real run of a good module would come here. If not, no time is counted, and no
    /// output changes.
    [[nodiscard]] bool is_reached() const { return lacks_.empty() && !in_doubt_; }

    /// The bench, if there is one and what is asked of it now must be met.
    [[nodiscard]] fixtures::Demands* demands() const {
        return bench_ != nullptr && is_reached() ? &bench_->demands() : nullptr;
    }

    std::vector<fixtures::Lacking> attempt(const std::function<void()>& part);
    void walk_through(const std::function<void()>& doubtful_work);

    void wait(const std::string& what, Cause cause, Seconds time) {
        wait_since(floor.now(), what, cause, time);
    }

    void wait_since(Floor::Moment since, const std::string& what, Cause cause, Seconds time);

    /// Counts the time of a reading.
    void read(const std::string& what, Seconds time) {
        has_measured = has_measured || is_reached();
        wait(what, Cause::instruments, time);
    }

    /// Of the instrument that the name is wired to. Zero if it is not, or its profile does not say.
    [[nodiscard]] Seconds figure(const fixtures::Connections& section, std::string_view name,
                                 std::string_view key) const;

    const specs::PanelSpec& spec;
    const fixtures::BenchFile& file;
    Floor floor;
    /// When something last happened that the screen has to follow.
    Floor::Moment changed_at;
    /// A capture or a reading has been reached.
    bool has_measured = false;

private:
    fixtures::Bench* bench_;
    std::vector<fixtures::Lacking> lacks_;
    bool in_doubt_ = false;
};

} // namespace panelgate::sequences
