// The fault campaign. scripts/test runs a slice of it, and scripts/campaign the whole.
#include "records/store/maintenance.hpp"
#include "records/store/run_reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test_bench.hpp"

#include <fmt/format.h>

#include <atomic>
#include <csignal>
#include <iostream>
#include <mutex>
#include <random>
#include <thread>

using namespace panelgate;
using namespace panelgate::tests;
using specs::Names;
using specs::Verdict;

namespace {

const Names troubles{"silence",    "closed link", "split reply",     "garbage",
                     "late reply", "overload",    "instrument error"};

/// What one case came to.
struct Outcome {
    std::string kind;
    std::string verdict;
    Names breaches;
    Seconds off_after{};
};

/// Spoils one exchange. Repeats of one question, while the station polls, count as one.
class Saboteur {
public:
    Saboteur(TestBench& rig, int target, std::string trouble, bool variant)
        : rig_(rig), target_(target), trouble_(std::move(trouble)), variant_(variant) {
        rig.on_command = [this](const std::string&, std::string& line) {
            spoil_command(line);
        };
        rig.on_response = [this](const std::string&, simulator::Response& response) {
            spoil_response(response);
        };
    }

    [[nodiscard]] int exchanges() const { return count_; }

private:
    void spoil_command(std::string& line) {
        const bool is_new = !specs::contains(recent_, line) || line.find('?') == std::string::npos;
        if (is_new) {
            recent_ = {recent_.back(), line};
        }
        is_target_ = is_new && ++count_ == target_;
        if (!is_target_) {
            return;
        }
        // In one variant the instrument has obeyed, and in the other it has not.
        if (trouble_ == "instrument error") {
            line = variant_ ? "BOGUS;" + line : "BOGUS";
        } else if (variant_ && (trouble_ == "silence" || trouble_ == "closed link")) {
            line = "";
        }
    }

    void spoil_response(simulator::Response& response) {
        rig_.piece_size =
            is_target_ && trouble_ == "split reply" ? 1 + response.bytes.size() / 9 : SIZE_MAX;
        if (!is_target_) {
            return;
        }
        const bool is_meter = response.bytes.ends_with('\r');
        if (trouble_ == "silence" || trouble_ == "closed link") {
            response = {.hang_up = trouble_ == "closed link"};
        } else if (trouble_ == "garbage") {
            response.bytes = variant_ ? "\xFF#9?\r\n" : "x" + response.bytes;
        } else if (trouble_ == "late reply") {
            // Within the timeout of 2 s, or after it.
            response.delay += Seconds(variant_ ? 1.5 : 2.5);
        } else if (trouble_ == "overload") {
            response.bytes = is_meter   ? "OK00,P1,0,0.3,0.3,99999999,0,0\r"
                             : variant_ ? "+9.90000000E+37\n"
                                        : "9.91E+37\n";
        }
    }

    TestBench& rig_;
    int target_;
    std::string trouble_;
    bool variant_;
    Names recent_{""};
    int count_ = 0;
    bool is_target_ = false;
};

void check_verdict(Verdict verdict, bool is_bad, Names& breaches) {
    if (verdict == (is_bad ? Verdict::pass : Verdict::fail)) {
        breaches.emplace_back(is_bad ? "a false pass" : "a good module failed");
    }
}

void add(Names& breaches, const std::string& what, const Names& found) {
    for (const auto& each : found) {
        breaches.push_back(what + each);
    }
}

int exchanges_of(const Names& faults) {
    TestBench rig(faults);
    const Saboteur counter(rig, 0, "", false);
    rig.run({"incoming"});
    return counter.exchanges();
}

Outcome inject(const Names& faults, int exchange, const std::string& trouble, bool variant) {
    TestBench rig(faults);
    const Saboteur saboteur(rig, exchange, trouble, variant);
    const auto run = rig.run({"incoming"});
    Outcome outcome{trouble, std::string(to_string(run.verdict))};
    check_verdict(run.verdict, !faults.empty(), outcome.breaches);
    add(outcome.breaches, "left on: ", rig.energized());
    add(outcome.breaches, "abuse: ", rig.abuses());
    add(outcome.breaches, "store: ", records::check_health(rig.database_path()).problems);
    records::Database database(rig.database_path(), records::Database::Access::read);
    const auto stored = read_run(database, run.id);
    if (!stored || stored->verdict != run.verdict ||
        stored->measurements().size() != run.measurements().size() ||
        (run.verdict == Verdict::error && stored->reason.empty())) {
        outcome.breaches.emplace_back("the record differs from the run");
    }
    if (saboteur.exchanges() < exchange || (trouble == "split reply" && !run.is_sound())) {
        outcome.breaches.emplace_back("the case did not come about as planned");
    }
    for (auto& breach : outcome.breaches) {
        breach += fmt::format(" ({}, {} at exchange {}, variant {}: {})", specs::join(faults),
                              trouble, exchange, variant, run.reason);
    }
    return outcome;
}

Outcome kill_at(const std::string& model, bool is_bad, Seconds moment) {
    Simulation bench(is_bad ? Names{"--fault", "skew-intolerant"} : Names{}, model);
    Program run({"run", "incoming", "--serial", "S", "--bench", "bench.toml"}, bench.folder);
    std::this_thread::sleep_for(moment);
    const bool was_powered = !bench.energized().empty();
    run.signal(SIGKILL);
    const auto killed = std::chrono::steady_clock::now();
    const std::string printed = run.wait().out;
    eventually([&] { return bench.energized().empty(); });
    Outcome outcome{"SIGKILL", "none yet", {}, std::chrono::steady_clock::now() - killed};
    // This waits for the guardian, as any later command on the bench does.
    run_program({"bench", "check", "power-down", "--bench", "bench.toml"}, bench.folder);
    if (was_powered || !printed.empty()) {
        outcome.verdict = bench.query("SELECT verdict FROM runs_v");
        check_verdict(specs::parse_verdict(outcome.verdict), is_bad, outcome.breaches);
        const auto health = records::check_health(bench.folder.path("panelgate.db"));
        add(outcome.breaches, "store: ", health.problems);
        add(outcome.breaches, "store: ",
            was_powered && health.unfinished_runs > 0
                ? Names{"the guardian left the run unfinished"}
                : Names{});
    }
    add(outcome.breaches, "abuse: ", bench.end());
    for (auto& breach : outcome.breaches) {
        breach += fmt::format(" ({} killed after {:.3f} s)", model, moment.count());
    }
    return outcome;
}

using Cases = std::vector<std::function<Outcome()>>;

/// Every `stride`th exchange of each module's run gets one trouble; neighbours get different ones.
Cases injections(std::mt19937& random, const std::vector<Names>& modules, int stride) {
    Cases cases;
    Names deck;
    for (const Names& faults : modules) {
        const int exchanges = exchanges_of(faults);
        for (int exchange = 1 + static_cast<int>(random() % stride); exchange <= exchanges;
             exchange += stride) {
            if (deck.empty()) {
                deck = troubles;
                std::ranges::shuffle(deck, random);
            }
            cases.emplace_back(
                [faults, exchange, trouble = deck.back(), variant = random() % 2 == 0] {
                    return inject(faults, exchange, trouble, variant);
                });
            deck.pop_back();
        }
    }
    return cases;
}

Cases kills(std::mt19937& random, std::size_t count, Seconds latest) {
    Cases cases;
    const Names models = shipped().models();
    for (std::size_t i = 0; i < count; ++i) {
        const Seconds moment(std::uniform_real_distribution(0.0, latest.count())(random));
        cases.emplace_back([model = models[i % models.size()], is_bad = i % 3 == 2, moment] {
            return kill_at(model, is_bad, moment);
        });
    }
    return cases;
}

/// Prints the figures, and returns the breaches.
Names play(const Cases& cases, int threads) {
    std::vector<Outcome> outcomes(cases.size());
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
    for (const Outcome& outcome : outcomes) {
        add(breaches, "", outcome.breaches);
        ++counts[outcome.kind][outcome.verdict];
    }
    for (const auto& [kind, verdicts] : counts) {
        std::cout << fmt::format("{:<18}", kind);
        for (const auto& [verdict, count] : verdicts) {
            std::cout << fmt::format("  {} {}", verdict, count);
        }
        std::cout << '\n';
    }
    const Seconds slowest = std::ranges::max(outcomes, {}, &Outcome::off_after).off_after;
    std::cout << fmt::format("{} cases, {} breaches{}\n", cases.size(), breaches.size(),
                             slowest > Seconds(0)
                                 ? fmt::format("; off within {:.2f} s of a kill", slowest.count())
                                 : "")
              << std::flush;
    return breaches;
}

std::mt19937 seeded(unsigned seed) {
    return std::mt19937(seed);
}

} // namespace

TEST_CASE("a slice of the fault campaign: spoilt exchanges") {
    auto random = seeded(1);
    CHECK(play(injections(random, {{}, {"high-rush"}}, 53), 1) == Names{});
}

TEST_CASE("a slice of the fault campaign: kills") {
    auto random = seeded(1);
    CHECK(play(kills(random, 5, Seconds(5)), 2) == Names{});
}

TEST_CASE("the whole fault campaign: spoilt exchanges", "[.campaign]") {
    auto random = seeded(Catch::rngSeed());
    CHECK(play(injections(random, {{}, {"high-rush"}, {"dead-backlight"}}, 1), 2) == Names{});
}

TEST_CASE("the whole fault campaign: kills", "[.campaign]") {
    auto random = seeded(Catch::rngSeed());
    CHECK(play(kills(random, 100, Seconds(10)), 4) == Names{});
}
