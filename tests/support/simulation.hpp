#pragma once

#include "tests/support/program.hpp"

namespace panelgate::tests {

/// A bench from `sim`, in bench.toml. Its lamps are warm, as it runs in real time.
class Simulation {
public:
    explicit Simulation(specs::Names more = {}, const std::string& model = "LC470WUD");

    [[nodiscard]] specs::Names energized() const { return listed("energized"); }

    [[nodiscard]] specs::Names abuses() const { return listed("abuses"); }

    void await_light() const;

    /// Waits until nothing is energized, ends the bench, and returns its abuses.
    specs::Names end();

    /// The first value of a query on panelgate.db.
    [[nodiscard]] std::string query(const std::string& sql) const;

    Scratch folder;

private:
    [[nodiscard]] specs::Names listed(const std::string& key) const;

    std::optional<Program> sim_;
};

std::string query(const Scratch& folder, const std::string& sql);

/// For one LC470WUD.
specs::Names run_arguments(const std::string& plan, const std::string& bench,
                           const specs::Names& more = {});

} // namespace panelgate::tests
