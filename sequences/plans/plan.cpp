#include "sequences/plans/plan.hpp"

#include "sequences/plans/catalogue.hpp"

#include <fmt/format.h>

namespace panelgate::sequences {
namespace {

using specs::TomlTable;

/// In place of a file's name. A file is named by its path, which ends in .toml.
constexpr const char* command_line_name = "command line";

bool stops_on_failure(const TomlTable& table, bool inherited) {
    return table.has("on_failure") ? table.choice("on_failure", {"stop", "continue"}) == "stop"
                                   : inherited;
}

std::vector<Step> load_steps(const TomlTable& owner, std::string_view key, bool stop_on_failure);

Step load_step(const TomlTable& table, bool stop_on_failure) {
    table.allow_only(
        {"name", "sequence", "step", "deadline", "retries", "on_failure", "if_applicable"});
    Step step{.stop_on_failure = stops_on_failure(table, stop_on_failure),
              .if_applicable = table.flag("if_applicable")};
    step.retries = table.has("retries") ? table.integer("retries", 0, 10) : 0;
    step.steps = load_steps(table, "step", step.stop_on_failure);
    if (step.steps.empty()) {
        step.sequence =
            table.read("sequence", [](const std::string& name) { return &find_sequence(name); });
        step.name = table.text_or("name", step.sequence->name);
        step.deadline = step.sequence->deadline;
    } else if (table.has("sequence")) {
        table.refuse("sequence", "a step has a sequence or steps of its own, not both");
    } else {
        step.name = table.text("name");
        // Its members have their own.
        step.deadline = Seconds::max();
    }
    if (table.has("deadline")) {
        step.deadline = as<Seconds>(table.positive_quantity("deadline", specs::units::second));
    }
    return step;
}

std::vector<Step> load_steps(const TomlTable& owner, std::string_view key, bool stop_on_failure) {
    std::vector<Step> steps;
    for (const auto& table : owner.tables(key)) {
        steps.push_back(load_step(table, stop_on_failure));
    }
    return steps;
}

void fit(std::vector<Step>& steps, const specs::PanelSpec& spec, bool may_leave_out) {
    for (Step& step : steps) {
        fit(step.steps, spec, may_leave_out || step.if_applicable);
        if (step.sequence != nullptr && !step.sequence->applies(spec)) {
            if (!may_leave_out && !step.if_applicable) {
                throw specs::InputError(fmt::format(
                    "{} has nothing for the sequence '{}' to test; these apply: {}", spec.model,
                    step.sequence->name, specs::join(sequence_names(&spec))));
            }
            step.sequence = nullptr;
        }
    }
    std::erase_if(steps,
                  [](const Step& step) { return step.sequence == nullptr && step.steps.empty(); });
}

void collect(const std::vector<Step>& steps, std::vector<const Sequence*>& sequences) {
    for (const Step& step : steps) {
        if (step.sequence != nullptr) {
            sequences.push_back(step.sequence);
        }
        collect(step.steps, sequences);
    }
}

} // namespace

bool Plan::is_command_line() const {
    return document.name == command_line_name;
}

Plan Plan::fitted_to(const specs::PanelSpec& spec) const {
    Plan fitted = *this;
    for (auto* part : {&fitted.setup, &fitted.steps, &fitted.teardown}) {
        fit(*part, spec, false);
    }
    return fitted;
}

std::vector<const Sequence*> Plan::sequences() const {
    std::vector<const Sequence*> all;
    for (const auto* part : {&setup, &steps, &teardown}) {
        collect(*part, all);
    }
    return all;
}

Plan load_plan(const specs::Document& document) {
    const auto top = TomlTable::parse(document);
    top.allow_only({"format", "name", "on_failure", "setup", "step", "teardown"});
    Plan plan{.document = document,
              .name = top.text("name"),
              .setup = load_steps(top, "setup", true),
              .steps = load_steps(top, "step", stops_on_failure(top, true)),
              .teardown = load_steps(top, "teardown", false)};
    if (plan.steps.empty()) {
        top.refuse("step", "a plan needs at least one [[step]]");
    }
    return plan;
}

Plan plan_of_sequences(const specs::Names& names) {
    std::string steps;
    for (const auto& name : names) {
        steps +=
            fmt::format("\n[[step]]\nsequence = \"{}\"\nretries = 2\n", find_sequence(name).name);
    }
    return load_plan(
        {command_line_name, fmt::format("format = 1\nname = \"{}\"\non_failure = \"continue\"\n{}",
                                        fmt::join(names, " "), steps)});
}

} // namespace panelgate::sequences
