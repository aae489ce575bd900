#include "records/lots/switching.hpp"

#include <algorithm>
#include <deque>

namespace panelgate::records {
namespace {

constexpr std::size_t lots_watched = 5;
constexpr int acceptances_to_relax = 5;
constexpr int rejections_to_stop = 5;
constexpr int acceptances_to_reduce = 10;
constexpr int score_to_reduce = 30;

/// What ISO 2859-1 adds to the switching score for an accepted lot; zero resets the score. With
/// several classes, the least counts.
int score_of(const LotStatus& status) {
    int score = 3;
    for (const auto& tally : status.tallies) {
        const int ac = tally.terms.plan.ac;
        if (tally.terms.aql != "0") {
            score = std::min(score, ac < 2 ? 2 : 3);
            score = ac >= 2 && tally.defective > ac_one_step_tighter(ac) ? 0 : score;
        }
    }
    return score;
}

/// Z1.4's reduced plans have a gap between Ac and Re.
bool is_past_ac(const LotStatus& status) {
    return std::ranges::any_of(
        status.tallies, [](const auto& tally) { return tally.defective > tally.terms.plan.ac; });
}

class Rules {
public:
    void follow(const LotStatus& status) {
        const Lot& lot = status.lot;
        if (lot.is_resubmitted) {
            return;
        }
        if (lot.severity_chosen) {
            begin(lot.severity, "as chosen for lot " + lot.name);
        }
        if (status.decision == Decision::rejected) {
            reject(lot);
        } else if (status.decision == Decision::accepted && lot.severity == standing_.severity &&
                   lot.level != Level::all) {
            // One that was opened before a switch proves nothing under the new severity, and one
            // that was sorted met no sampling plan.
            accept(status);
        }
    }

    [[nodiscard]] Standing standing(Standard standard) const {
        Standing now = standing_;
        now.may_reduce = now.severity == Severity::normal &&
                         (standard == Standard::z1_4 ? accepted_in_a_row_ >= acceptances_to_reduce
                                                     : score_ >= score_to_reduce);
        return now;
    }

private:
    void begin(Severity severity, std::string reason) {
        *this = {};
        standing_ = {severity, std::move(reason)};
    }

    void remember(bool rejected) {
        recent_.push_back(rejected);
        if (recent_.size() > lots_watched) {
            recent_.pop_front();
        }
        if (standing_.reason == Standing().reason) {
            standing_.reason = "no rule has called for a switch";
        }
    }

    void reject(const Lot& lot) {
        remember(true);
        accepted_in_a_row_ = 0;
        score_ = 0;
        if (standing_.severity == Severity::reduced) {
            begin(Severity::normal, "lot " + lot.name + " was rejected under reduced inspection");
        } else if (standing_.severity == Severity::normal &&
                   std::ranges::count(recent_, true) >= 2) {
            begin(Severity::tightened,
                  "two of five lots were rejected, the last being " + lot.name);
        } else if (standing_.severity == Severity::tightened &&
                   ++rejections_ >= rejections_to_stop) {
            standing_.discontinued = true;
            standing_.reason =
                "five lots were rejected under tightened inspection, the last being " + lot.name;
        }
    }

    void accept(const LotStatus& status) {
        remember(false);
        ++accepted_in_a_row_;
        if (standing_.severity == Severity::normal) {
            score_ = score_of(status) == 0 ? 0 : score_ + score_of(status);
        } else if (standing_.severity == Severity::reduced && is_past_ac(status)) {
            begin(Severity::normal,
                  "lot " + status.lot.name + " had more defects than Ac under reduced inspection");
        } else if (standing_.severity == Severity::tightened &&
                   accepted_in_a_row_ >= acceptances_to_relax && !standing_.discontinued) {
            begin(Severity::normal, "five lots in a row were accepted under tightened inspection");
        }
    }

    Standing standing_;
    /// True for a rejection.
    std::deque<bool> recent_;
    int accepted_in_a_row_ = 0;
    int rejections_ = 0;
    int score_ = 0;
};

} // namespace

Standing standing_after(const std::vector<LotStatus>& history, Standard standard) {
    Rules rules;
    for (const LotStatus& status : history) {
        rules.follow(status);
    }
    return rules.standing(standard);
}

} // namespace panelgate::records
