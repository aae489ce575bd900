#pragma once

#include "sequences/sequence.hpp"
#include "specs/toml_table.hpp"

namespace panelgate::sequences {

/// One sequence, or a group of steps that are retried together.
struct Step {
    std::string name;
    /// Null for a group.
    const Sequence* sequence = nullptr;
    std::vector<Step> steps;
    /// For each attempt.
    Seconds deadline{60};
    int retries = 0;
    bool stop_on_failure = true;
    /// It is left out for a model that lacks what it tests.
    bool if_applicable = false;
};

struct Plan {
    specs::Document document;
    std::string name;
    std::vector<Step> setup;
    std::vector<Step> steps;
    std::vector<Step> teardown;

    /// Without the steps that are left out for this model. Throws InputError if any other does
    /// not apply to it.
    [[nodiscard]] Plan fitted_to(const specs::PanelSpec& spec) const;

    /// Every sequence in it.
    [[nodiscard]] std::vector<const Sequence*> sequences() const;

    /// It is a list of sequences, which may leave untested what the bench cannot do.
    [[nodiscard]] bool is_command_line() const;
};

/// Throws InputError, with the file and the line.
Plan load_plan(const specs::Document& document);

/// The plan that a list of sequences on the command line stands for. Throws InputError.
Plan plan_of_sequences(const specs::Names& names);

} // namespace panelgate::sequences
