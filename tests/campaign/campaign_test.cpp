// The fault campaign. scripts/test runs a slice of it, and scripts/campaign the whole.
#include "instruments/clock.hpp"
#include "station/site/environment.hpp"
#include "tests/campaign/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

#include <fmt/format.h>

#include <atomic>
#include <csignal>
#include <iostream>
#include <random>

using namespace panelgate;
using namespace panelgate::tests;
using instruments::Seconds;
using simulator::Kit;
using specs::Names;

namespace {

using Cases = std::vector<std::function<CaseOutcome()>>;

std::vector<Baseline> baselines_of(const std::vector<Subject>& subjects) {
    std::vector<Baseline> baselines;
    for (const Subject& subject : subjects) {
        if (auto baseline = find_baseline(subject)) {
            baselines.push_back(std::move(*baseline));
        } else if (subject.faults.empty()) {
            std::cout << fmt::format("the {} kit cannot test {}\n", to_string(subject.kit),
                                     subject.model);
        }
    }
    REQUIRE_FALSE(baselines.empty());
    return baselines;
}

const std::vector<Baseline>& every_baseline() {
    static const std::vector<Baseline> all = [] {
        std::vector<Subject> subjects;
        for (const Kit kit : {Kit::desk, Kit::line, Kit::lab}) {
            for (const auto& model : shipped().models()) {
                for (const Names& faults :
                     std::vector<Names>{{}, {"high-rush"}, {"dead-backlight"}}) {
                    subjects.push_back({kit, model, faults});
                }
            }
        }
        return baselines_of(subjects);
    }();
    return all;
}

/// Deals from two shuffled decks: every exchange of every baseline, and every trouble. So no
/// exchange comes twice before all have come once.
Cases disturbances(std::mt19937& random, const std::vector<Baseline>& baselines,
                   std::size_t count) {
    Cases cases;
    std::vector<std::pair<const Baseline*, int>> places;
    Names deck;
    for (; cases.size() < count; places.pop_back(), deck.pop_back()) {
        if (places.empty()) {
            for (const Baseline& baseline : baselines) {
                for (int exchange = 1; exchange <= baseline.exchanges; ++exchange) {
                    places.emplace_back(&baseline, exchange);
                }
            }
            std::ranges::shuffle(places, random);
        }
        if (deck.empty()) {
            deck = troubles();
            std::ranges::shuffle(deck, random);
        }
        cases.emplace_back(
            [place = places.back(), trouble = deck.back(), variant = random() % 2 == 0] {
                return disturb(*place.first, place.second, trouble, variant);
            });
    }
    return cases;
}

Cases signals_to_runs(std::mt19937& random, const std::vector<Baseline>& baselines,
                      std::size_t count, Seconds latest) {
    Cases cases;
    for (std::size_t i = 0; i < count; ++i) {
        const Seconds moment(std::uniform_real_distribution(0.0, latest.count())(random));
        cases.emplace_back([&baseline = baselines[random() % baselines.size()],
                            signal = i % 2 == 0 ? SIGKILL : SIGSTOP,
                            moment] { return send_signal(baseline, signal, moment); });
    }
    return cases;
}

/// Prints the figures, and returns the breaches.
Names play(const Cases& cases, int threads) {
    std::vector<CaseOutcome> outcomes(cases.size());
    std::atomic<std::size_t> next = 0;
    instruments::SteadyClock().side_by_side(std::vector<std::function<void()>>(threads, [&] {
        for (std::size_t index = next++; index < cases.size(); index = next++) {
            try {
                outcomes[index] = cases[index]();
            } catch (const std::exception& error) {
                outcomes[index].breaches.emplace_back(error.what());
            }
        }
    }));
    Names breaches;
    std::map<std::string, std::map<std::string, int>> counts;
    std::map<std::string, Seconds> slowest;
    for (const CaseOutcome& outcome : outcomes) {
        breaches.insert(breaches.end(), outcome.breaches.begin(), outcome.breaches.end());
        ++counts[outcome.kind][outcome.verdict];
        slowest[outcome.kind] = std::max(slowest[outcome.kind], outcome.off_after);
    }
    for (const auto& [kind, verdicts] : counts) {
        std::cout << fmt::format("{:<18}", kind);
        for (const auto& [verdict, count] : verdicts) {
            std::cout << fmt::format("  {} {}", verdict, count);
        }
        if (slowest[kind] > Seconds(0)) {
            std::cout << fmt::format("; off within {:.2f} s", slowest[kind].count());
        }
        std::cout << '\n';
    }
    std::cout << fmt::format("{} cases, {} breaches\n", cases.size(), breaches.size())
              << std::flush;
    return breaches;
}

std::mt19937 seeded(unsigned seed) {
    return std::mt19937(seed);
}

/// scripts/campaign may ask for another number.
std::size_t disturbances_wanted() {
    const std::string asked = station::environment("PANELGATE_CAMPAIGN_CASES");
    return asked.empty() ? 11'000 : std::stoul(asked);
}

} // namespace

TEST_CASE("a slice of the fault campaign: disturbed runs") {
    auto random = seeded(1);
    const auto baselines = baselines_of({{Kit::lab, "LC470WUD", {}},
                                         {Kit::lab, "V420H2-P01", {"high-rush"}},
                                         {Kit::line, "LC470WUD", {}},
                                         {Kit::desk, "LC470WUD", {}}});
    CHECK(play(disturbances(random, baselines, 2 * troubles().size()), 1) == Names{});
}

TEST_CASE("a slice of the fault campaign: signals") {
    auto random = seeded(1);
    std::vector<Baseline> baselines;
    for (const auto& model : shipped().models()) {
        baselines.push_back({{Kit::lab, model, {}}, {"incoming"}, specs::Verdict::pass, 0});
    }
    CHECK(play(signals_to_runs(random, baselines, 4, Seconds(3)), 2) == Names{});
}

TEST_CASE("the whole fault campaign: disturbed runs", "[.campaign]") {
    auto random = seeded(Catch::rngSeed());
    CHECK(play(disturbances(random, every_baseline(), disturbances_wanted()), 2) == Names{});
}

TEST_CASE("the whole fault campaign: signals", "[.campaign]") {
    auto random = seeded(Catch::rngSeed());
    const std::size_t count = 2 + disturbances_wanted() / 50;
    CHECK(play(signals_to_runs(random, every_baseline(), count, Seconds(8)), 4) == Names{});
}
