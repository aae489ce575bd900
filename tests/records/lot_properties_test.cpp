#include "reports/pages/pages.hpp"
#include "specs/input_error.hpp"
#include "tests/records/inspected.hpp"
#include "tests/support/catch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <random>
#include <utility>

using namespace panelgate;
using namespace panelgate::records;
using specs::DefectClass;
using specs::Verdict;

namespace {

/// What was done to one module at one station, as a clerk beside it would note it.
struct LedgerLine {
    std::set<DefectClass> defects;
    /// It has passed the lot's own test since its latest defect.
    bool has_passed = false;
    bool ever_failed = false;
    bool is_conceded = false;
    bool is_withdrawn = false;
    bool is_set_aside = false;
};

/// A seeded history of one lot at one or two stations, and the clerk's ledger of it.
class RandomHistory {
public:
    RandomHistory(unsigned seed, bool clock_steps) : random_(seed), clock_steps_(clock_steps) {
        const int quantity = 4 + below(14);
        const Level level = below(5) == 0 ? Level::all : Level::two;
        const std::string major = below(2) == 0 ? "2.5" : "6.5";
        const int count = 1 + below(2);
        for (int number = 0; number < count; ++number) {
            stations_.emplace_back(std::to_string(number)).open("L", [&](LotRequest& request) {
                request.lot.quantity = quantity;
                request.lot.level = level;
                request.aqls = {"0", major, "1.5"};
            });
        }
    }

    void step() {
        const int at = below(static_cast<int>(stations_.size()));
        const bool is_known = !ledger_.empty() && below(5) < 2;
        const std::string serial =
            fmt::format("S{:02}", is_known ? below(serials_) : serials_++ % (lot().quantity + 1));
        try {
            if (is_known && below(2) == 0) {
                supervise(at, serial);
            } else {
                scan(at, serial);
            }
        } catch (const specs::InputError&) {
            // It did not fit the module, and the ledger is as it was.
        }
    }

    /// Retests or settles whatever holds the lot, as a supervisor who wants it accepted would.
    void clear_holds() {
        for (int at = 0; at < std::ssize(stations_); ++at) {
            for (const LotModule& module : stations_[at].status().modules) {
                if (!module.hold.empty() && module.defects.empty()) {
                    pass(at, module.serial);
                }
            }
        }
    }

    LotStatus joint(bool backwards = false) {
        std::vector<Source*> sources;
        for (auto& station : stations_) {
            sources.insert(backwards ? sources.begin() : sources.end(), &station.database);
        }
        return read_lot_status(sources, backwards ? stations_.back().lot : lot());
    }

    [[nodiscard]] const Lot& lot() const { return stations_.front().lot; }

    std::deque<tests::Inspected>& stations() { return stations_; }

    /// By serial, and then by station.
    [[nodiscard]] const auto& ledger() const { return ledger_; }

private:
    /// Not a distribution, whose numbers differ between libraries.
    int below(int bound) { return static_cast<int>(random_() % bound); }

    Run run_of(const std::string& serial) {
        // The stepping clock jumps by centuries, to either side of the events' true time.
        ++ticks_;
        const int year = clock_steps_ ? 1800 + ticks_ * 7919 % 500 : 0;
        return {.serial = serial,
                .started_at = clock_steps_ ? fmt::format("{}-01-01T00:00:00.000Z", year) : ""};
    }

    void pass(int at, const std::string& serial) {
        stations_[at].store(run_of(serial), {tests::current(3)});
        LedgerLine& line = ledger_[serial][at];
        line.has_passed = true;
        line.is_withdrawn = false;
    }

    void note_defect(int at, const std::string& serial, DefectClass defect_class) {
        LedgerLine& line = ledger_[serial][at];
        line = {.defects = line.defects, .ever_failed = true};
        line.defects.insert(defect_class);
    }

    DefectClass any_class() { return below(6) == 0 ? DefectClass::critical : DefectClass::major; }

    void scan(int at, const std::string& serial) {
        tests::Inspected& station = stations_[at];
        const int kind = below(20);
        if (kind >= 6) {
            pass(at, serial);
            return;
        }
        Run run = run_of(serial);
        if (kind < 2) {
            const DefectClass defect_class = below(3) == 0 ? DefectClass::minor : any_class();
            station.store(run, {tests::current(6, defect_class)});
            note_defect(at, serial, defect_class);
            return;
        }
        if (kind < 5) {
            run.verdict = kind == 2 ? Verdict::error : Verdict::inconclusive;
            station.store(run);
        } else {
            const std::string spec = std::exchange(station.files["spec"], "looser");
            station.store(run, {tests::current(3)});
            station.files["spec"] = spec;
        }
        ledger_[serial][at].is_withdrawn = false;
    }

    void supervise(int at, const std::string& serial) {
        Database& database = stations_[at].database;
        const Signature signature{"QM", "why"};
        switch (below(8)) {
        case 0: {
            const DefectClass defect_class = any_class();
            enter_defect(database, "L", serial, defect_class, signature);
            note_defect(at, serial, defect_class);
            break;
        }
        case 1:
            settle(database, "L", serial, "withdrawn", signature);
            ledger_[serial][at].is_withdrawn = true;
            break;
        case 2:
            settle(database, "L", serial, "good", signature);
            ledger_[serial][at].is_conceded = true;
            break;
        case 3:
            settle(database, "L", serial, "set-aside", signature);
            ledger_[serial][at].is_set_aside = true;
            break;
        default:
            overrule(database, "L", serial, signature);
            ledger_[serial][at].defects.clear();
        }
    }

    std::mt19937 random_;
    bool clock_steps_;
    int ticks_ = 0;
    int serials_ = 0;
    std::deque<tests::Inspected> stations_;
    std::map<std::string, std::map<int, LedgerLine>> ledger_;
};

using LedgerLines = std::map<int, LedgerLine>;

bool any_line(const LedgerLines& lines, const std::function<bool(const LedgerLine&)>& holds) {
    return std::ranges::any_of(lines, [&](const auto& each) { return holds(each.second); });
}

int modules_with(const RandomHistory& history, DefectClass defect_class, bool but_set_aside) {
    return static_cast<int>(std::ranges::count_if(history.ledger(), [&](const auto& module) {
        return any_line(module.second, [&](const LedgerLine& line) {
            return line.defects.contains(defect_class) && !(but_set_aside && line.is_set_aside);
        });
    }));
}

void check_accounts(const RandomHistory& history, const LotStatus& status) {
    REQUIRE(status.modules.size() == history.ledger().size());
    for (const auto& tally : status.tallies) {
        REQUIRE(tally.defective == modules_with(history, tally.terms.defect_class, false));
    }
}

void check_acceptance(const RandomHistory& history, const LotStatus& status) {
    REQUIRE(status.holds() == 0);
    int drawn = 0;
    for (const auto& [serial, lines] : history.ledger()) {
        const bool is_defective =
            any_line(lines, [](const auto& line) { return !line.defects.empty(); });
        const bool is_signed_for =
            any_line(lines, [](const auto& line) { return line.is_conceded || line.is_withdrawn; });
        const bool has_passed =
            any_line(lines, [](const auto& line) { return line.has_passed; }) &&
            !any_line(lines, [](const auto& line) { return line.ever_failed && !line.has_passed; });
        INFO(serial);
        REQUIRE((is_defective || is_signed_for || has_passed));
        drawn += any_line(lines, [](const auto& line) { return !line.is_withdrawn; }) ? 1 : 0;
    }
    REQUIRE(drawn <= status.lot.quantity);
    for (const ClassPlan& terms : status.lot.classes) {
        REQUIRE(modules_with(history, terms.defect_class, terms.aql != "0") < terms.plan.re);
        REQUIRE(drawn >= terms.plan.n - (status.lot.level == Level::all ? 0 : terms.plan.ac));
    }
}

std::string outline_of(const LotStatus& status) {
    std::set<std::string> modules;
    for (const LotModule& module : status.modules) {
        modules.insert(
            fmt::format("{} {} {}", module.serial, module.place, to_string(module.state)));
    }
    return fmt::format("{} {} {}: {}", to_string(status.decision), status.needed, status.holds(),
                       fmt::join(modules, ", "));
}

void check_certificate(RandomHistory& history) {
    specs::Names paths;
    std::ranges::transform(history.stations(), std::back_inserter(paths), &tests::Inspected::path);
    Archive archive(paths);
    const std::string page = reports::lot_page(archive, {"UTC", "00:00"}, "L");
    for (const auto& module : history.ledger()) {
        REQUIRE(page.find("<td>" + module.first + "</td>") != std::string::npos);
    }
    REQUIRE((page.find("Certificate of acceptance") != std::string::npos) ==
            (history.joint().decision == Decision::accepted));
}

void check_closing(RandomHistory& history) {
    tests::Inspected& station = history.stations().front();
    const Decision before = station.status().decision;
    if (before == Decision::rejected) {
        REQUIRE(history.joint().decision != Decision::accepted);
    }
    const Decision stored = close_lot(station.database, "L", {"QM", "why"}).decision;
    REQUIRE((before == Decision::undecided ? stored != Decision::accepted : stored == before));
    REQUIRE(station.scan_many("LATE", 2, 6).decision == stored);
}

/// Gives how many of the histories were accepted at some step.
int check_histories(unsigned seeds) {
    constexpr int steps = 20;
    int accepted = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        RandomHistory history(seed, true);
        RandomHistory under_a_true_clock(seed, false);
        bool was_accepted = false;
        for (int step = 1; step <= steps; ++step) {
            CAPTURE(seed, step);
            for (RandomHistory* each : {&history, &under_a_true_clock}) {
                each->step();
                if (step == steps / 2) {
                    each->clear_holds();
                }
            }
            const LotStatus status = history.joint();
            check_accounts(history, status);
            if (status.decision == Decision::accepted) {
                check_acceptance(history, status);
                was_accepted = true;
            }
        }
        CAPTURE(seed);
        REQUIRE(outline_of(history.joint()) == outline_of(under_a_true_clock.joint()));
        REQUIRE(outline_of(history.joint()) == outline_of(history.joint(true)));
        check_certificate(history);
        check_closing(history);
        accepted += was_accepted ? 1 : 0;
    }
    return accepted;
}

} // namespace

TEST_CASE("a lot's rules hold on random histories") {
    // A rule that accepted nothing would have every property.
    CHECK(check_histories(40) >= 8);
}
