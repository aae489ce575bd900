// Good and bad modules of every model, through every kit, on the injected clock. PANELGATE_MODULES
// says how many of each, and the seed is the test runner's.

#include "tests/detection/onlooker.hpp"
#include "tests/detection/population.hpp"
#include "tests/support/catch.hpp"

#include <fmt/format.h>

#include <iostream>
#include <numeric>

using namespace panelgate;
using namespace panelgate::tests;
using specs::Verdict;

namespace {

constexpr int modules_in_a_slice = 4;

struct VerdictTally {
    int modules = 0;
    int passed = 0;
    int passed_at_once = 0;
    int failed = 0;

    void add(const records::Run& run) {
        const bool retried = std::ranges::any_of(run.attempts, &records::Attempt::superseded);
        ++modules;
        passed += run.verdict == Verdict::pass ? 1 : 0;
        passed_at_once += run.verdict == Verdict::pass && !retried ? 1 : 0;
        failed += run.verdict == Verdict::fail ? 1 : 0;
    }
};

class DetectionBenchmark {
public:
    explicit DetectionBenchmark(unsigned seed) : dice_(seed) {
        for (const auto& model : shipped().models()) {
            models_.push_back(shipped().spec(model));
        }
        // An operator adds nothing for a defect that instruments find.
        for (std::size_t defect = 0; defect < defects().size(); ++defect) {
            const bool needs_operator = defects()[defect].found_from >= FoundFrom::operator_only;
            for (std::size_t station = 0; station < (needs_operator ? 4 : 3); ++station) {
                cells_.emplace_back(defect, station);
            }
        }
        std::ranges::rotate(cells_, cells_.begin() + static_cast<long>(dice_() % cells_.size()));
    }

    void inspect_good(std::size_t number) {
        const InspectionStation& station = inspection_stations().at(number % 3);
        const specs::PanelSpec& spec = any_model(station);
        const auto run = inspect(station, spec, unusual_habit(spec, dice_));
        good_[station.name].add(run);
        all_good.add(run);
        if (run.verdict != Verdict::pass ||
            std::ranges::any_of(run.attempts, &records::Attempt::superseded)) {
            tell_of(run);
        }
    }

    void inspect_bad(std::size_t number) {
        // A stride that shares no factor with the table's size spreads a few modules all over it.
        std::size_t stride = 17;
        while (std::gcd(stride, cells_.size()) != 1) {
            ++stride;
        }
        const auto cell = cells_.at(number * stride % cells_.size());
        const Defect& defect = defects().at(cell.first);
        const InspectionStation& station = inspection_stations().at(cell.second);
        const specs::PanelSpec* spec = nullptr;
        specs::Names faults;
        while (faults.empty()) {
            spec = &any_model(station);
            faults = defect.faults(*spec, dice_);
        }
        const auto run = inspect(station, *spec, faults);
        bad_[cell].add(run);
        if (is_claimed(cell)) {
            all_claimed.add(run);
            if (run.verdict != Verdict::fail) {
                tell_of(run);
            }
        }
    }

    void print() const {
        std::cout << "\n| |";
        for (const auto& station : inspection_stations()) {
            std::cout << " " << station.name << " |";
        }
        std::cout << "\n|---|---|---|---|---|\n| good modules that pass at the first try |";
        for (const auto& station : inspection_stations()) {
            const auto found = good_.find(station.name);
            std::cout << (found == good_.end()
                              ? " |"
                              : fmt::format(" {} of {} |", found->second.passed_at_once,
                                            found->second.modules));
        }
        for (std::size_t defect = 0; defect < defects().size(); ++defect) {
            std::cout << "\n| " << defects()[defect].name << " |";
            for (std::size_t station = 0; station < inspection_stations().size(); ++station) {
                std::cout << describe({defect, station}) << " |";
            }
        }
        std::cout << fmt::format(
            "\n\nOf {} good modules, {} failed, and {} passed at the first try.\n"
            "Of {} with a defect that their station is meant to find, {} passed, and {} failed.\n",
            all_good.modules, all_good.failed, all_good.passed_at_once, all_claimed.modules,
            all_claimed.passed, all_claimed.failed);
    }

    VerdictTally all_good;
    VerdictTally all_claimed;

private:
    /// A defect and a station.
    using Cell = std::pair<std::size_t, std::size_t>;

    static bool is_claimed(Cell cell) {
        return cell.second >= static_cast<std::size_t>(defects().at(cell.first).found_from);
    }

    [[nodiscard]] std::string describe(Cell cell) const {
        const auto found = bad_.find(cell);
        if (found == bad_.end()) {
            return "";
        }
        return fmt::format(" {} ({} of {})", is_claimed(cell) ? "**found**" : "not found",
                           found->second.failed, found->second.modules);
    }

    const specs::PanelSpec& any_model(const InspectionStation& station) {
        while (true) {
            if (const auto& spec = models_.at(dice_() % models_.size()); station.takes(spec)) {
                return spec;
            }
        }
    }

    records::Run inspect(const InspectionStation& station, const specs::PanelSpec& spec,
                         const specs::Names& faults) {
        const std::string serial = std::to_string(dice_());
        latest_ = fmt::format("run {} --model {} --serial {} --bench virtual:{}", station.plan,
                              spec.model, serial, to_string(station.kit));
        for (const auto& fault : faults) {
            latest_ += " --fault " + fault;
        }
        TestBench rig(faults, serial, spec, {}, station.kit);
        Onlooker onlooker(rig);
        rig.attendant = &onlooker;
        return rig.run({station.plan});
    }

    void tell_of(const records::Run& run) const {
        std::cout << to_string(run.verdict) << ": " << latest_ << '\n';
        for (const auto& attempt : run.attempts) {
            if (attempt.verdict > Verdict::not_run) {
                std::cout << "    " << attempt.step << ": " << attempt.reason << ' '
                          << specs::join(ids_with(attempt.measurements, attempt.verdict)) << '\n';
            }
        }
    }

    Dice dice_;
    std::vector<specs::PanelSpec> models_;
    std::vector<Cell> cells_;
    std::map<std::string, VerdictTally> good_;
    std::map<Cell, VerdictTally> bad_;
    std::string latest_;
};

} // namespace

TEST_CASE("good modules pass and bad ones fail, over every model and kit", "[detection]") {
    const char* asked = std::getenv("PANELGATE_MODULES");
    const bool is_slice = asked == nullptr || *asked == '\0';
    const std::size_t count = is_slice ? modules_in_a_slice : std::stoul(asked);
    DetectionBenchmark benchmark(is_slice ? 1 : Catch::rngSeed());
    for (std::size_t number = 0; number < count; ++number) {
        benchmark.inspect_good(number);
        benchmark.inspect_bad(number);
    }
    if (!is_slice) {
        benchmark.print();
    }
    CHECK(benchmark.all_good.failed == 0);
    CHECK(benchmark.all_good.passed_at_once >= 0.99 * benchmark.all_good.modules);
    CHECK(benchmark.all_claimed.passed == 0);
    CHECK(benchmark.all_claimed.failed >= 0.99 * benchmark.all_claimed.modules);
}
