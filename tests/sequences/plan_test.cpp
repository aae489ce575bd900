#include "sequences/plans/plan.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace panelgate;

TEST_CASE("a plan has setup, groups and teardown, and steps inherit what to do on failure") {
    const auto plan = sequences::load_plan({"p.toml", R"(
        name = "site"
        on_failure = "continue"
        [[setup]]
        sequence = "power-down"
        [[step]]
        name = "light"
        retries = 1
        [[step.step]]
        sequence = "pwm"
        deadline = "2 min"
        [[step.step]]
        sequence = "lvds"
        on_failure = "stop"
        [[teardown]]
        sequence = "power-down"
    )"});
    CHECK(plan.sequences().size() == 4);
    const auto& group = plan.steps.at(0);
    CHECK(group.retries == 1);
    CHECK(group.steps.at(0).deadline.count() == 120);
    CHECK_FALSE(group.steps.at(0).stop_on_failure);
    CHECK(group.steps.at(1).deadline.count() == 60);
    CHECK(group.steps.at(1).stop_on_failure);
}

TEST_CASE("a faulty plan is refused with its line") {
    const auto [steps, message] = GENERATE(table<std::string, std::string>({
        {"", "at least one [[step]]"},
        {"[[step]]\nsequence = 'rsh'",
         "p.toml:3: sequence: unknown sequence 'rsh'; nearest valid names: rush"},
        {"[[step]]\nsequence = 'rush'\nretry = 1", "p.toml:4: retry: unknown key"},
        {"[[step]]\nsequence = 'rush'\nretries = -1", "from 0 to 10"},
        {"[[step]]\nsequence = 'rush'\ndeadline = '5 V'", "unit mismatch"},
        {"[[step]]\nsequence = 'rush'\ndeadline = '0 s'", "above zero"},
        {"[[step]]\nsequence = 'rush'\n[[step.step]]\nsequence = 'pwm'", "not both"},
        {"[step]\nsequence = 'rush'", "each headed [[step]]"},
    }));
    CHECK_THROWS_WITH(sequences::load_plan({"p.toml", "name = 'x'\n" + steps}), says(message));
}
