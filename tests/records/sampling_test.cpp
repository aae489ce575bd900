#include "records/lots/switching.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/history.hpp"

#include <fmt/format.h>

using namespace panelgate;
using namespace panelgate::records;
using specs::DefectClass;

namespace {

std::string spell(const SamplingPlan& plan) {
    return fmt::format("{} {} {}/{}", plan.code_letter, plan.n, plan.ac, plan.re);
}

/// Lots that are inspected as the rules say, each with that many major defects. `reduced_from` is
/// where a person approves reduced inspection.
Standing standing_of(const std::vector<int>& defects, Standard standard = Standard::z1_4,
                     const char* aql = "1.0", std::size_t reduced_from = SIZE_MAX) {
    std::vector<LotStatus> history;
    for (const int count : defects) {
        const bool is_chosen = history.size() == reduced_from;
        const Severity severity =
            is_chosen ? Severity::reduced : standing_after(history, standard).severity;
        const auto plan = sampling_plan(1000, Aql(aql), Level::two, severity, standard);
        history.push_back({.lot = {.severity = severity, .severity_chosen = is_chosen},
                           .tallies = {{{DefectClass::major, aql, plan}, plan.n, count}},
                           .decision = count >= plan.re ? Decision::rejected : Decision::accepted});
    }
    return standing_after(history, standard);
}

} // namespace

TEST_CASE("well-known sampling plans") {
    const auto plan = [](int size, const char* aql, Severity severity = Severity::normal,
                         Standard standard = Standard::z1_4) {
        return spell(sampling_plan(size, Aql(aql), Level::two, severity, standard));
    };
    CHECK(plan(1000, "1") == "J 80 2/3");
    CHECK(plan(1000, "1.0", Severity::tightened) == "J 80 1/2");
    CHECK(plan(1000, "1.0", Severity::reduced) == "J 32 1/3");
    CHECK(plan(1000, "1.0", Severity::reduced, Standard::iso_2859) == "J 32 1/2");
    CHECK(plan(100, "0.065") == "F 100 0/1");
    CHECK_THROWS_WITH(Aql("1.2"), says("0.65, 1.0, 1.5"));
}

TEST_CASE("every published sampling plan and code letter") {
    const auto letters = tests::reference_table("code-letters.csv");
    if (letters.empty()) {
        SKIP("the sampling tables are absent");
    }
    for (const auto& row : letters) {
        for (int level = 0; level < 7; ++level) {
            for (const int size :
                 {std::stoi(row[0]), row[1].empty() ? 2'000'000'000 : std::stoi(row[1])}) {
                CHECK(sampling_plan(size, Aql("1"), static_cast<Level>(level), Severity::normal,
                                    Standard::z1_4)
                          .code_letter == row[2 + level][0]);
            }
        }
    }
    int checked = 0;
    for (const auto& [file, standard] :
         {std::pair{"sampling-plans.csv", Standard::z1_4},
          {"sampling-plans-iso1999-reduced.csv", Standard::iso_2859}}) {
        for (const auto& row : tests::reference_table(file)) {
            CAPTURE(file, row);
            CHECK(spell(table_plan(row[1][0], Aql(row[2]), parse_severity(row[0]), standard)) ==
                  fmt::format("{} {} {}/{}", row[1], row[3], row[4], row[5]));
            ++checked;
        }
    }
    CHECK(checked == 528 + 176);
}

TEST_CASE("the switching rules") {
    // At AQL 1.0, letter J: normal 2/3, tightened 1/2, reduced 1/3.
    CHECK(standing_of({3, 0, 0, 0, 3}).severity == Severity::tightened);
    CHECK(standing_of({3, 0, 0, 0, 0, 3}).severity == Severity::normal);
    CHECK(standing_of({3, 3, 0, 0, 0, 0}).severity == Severity::tightened);
    CHECK(standing_of({3, 3, 0, 0, 0, 0, 0}).severity == Severity::normal);
    CHECK(standing_of({3, 3, 0, 0, 2, 0, 0, 0}).severity == Severity::tightened);
    CHECK_FALSE(standing_of({3, 3, 2, 0, 2, 0, 2, 2}).discontinued);
    CHECK(standing_of({3, 3, 2, 0, 2, 0, 2, 2, 2}).discontinued);

    CHECK_FALSE(standing_of(std::vector(9, 0)).may_reduce);
    CHECK(standing_of(std::vector(10, 2)).may_reduce);
    // ISO's score: 3 for a lot that would pass one step tighter, and 2 where Ac is below 2.
    CHECK(standing_of(std::vector(10, 1), Standard::iso_2859).may_reduce);
    CHECK_FALSE(standing_of(std::vector(20, 2), Standard::iso_2859).may_reduce);
    CHECK_FALSE(standing_of(std::vector(14, 0), Standard::iso_2859, "0.65").may_reduce);
    CHECK(standing_of(std::vector(15, 0), Standard::iso_2859, "0.65").may_reduce);

    CHECK(standing_of({1, 1}, Standard::z1_4, "1.0", 0).severity == Severity::reduced);
    CHECK(standing_of({1, 2}, Standard::z1_4, "1.0", 0).severity == Severity::normal);
    CHECK(standing_of({3}, Standard::z1_4, "1.0", 0).severity == Severity::normal);
}
