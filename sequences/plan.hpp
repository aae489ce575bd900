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
};

struct Plan {
    specs::Document document;
    std::string name;
    std::vector<Step> setup;
    std::vector<Step> steps;
    std::vector<Step> teardown;

    /// Every sequence in it.
    [[nodiscard]] std::vector<const Sequence*> sequences() const;
};

/// Throws InputError, with the file and the line.
Plan load_plan(const specs::Document& document);

/// The plan that a list of sequences on the command line stands for. Throws InputError.
Plan plan_of_sequences(const specs::Names& names);

} // namespace panelgate::sequences
