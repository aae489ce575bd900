#include "tests/support/simulation.hpp"

#include <SQLiteCpp/Database.h>
#include <nlohmann/json.hpp>

#include <csignal>

namespace panelgate::tests {

Simulation::Simulation(specs::Names more, const std::string& model) {
    more.insert(more.begin(), {"sim", "--model", model, "--bench-out", "bench.toml", "--state",
                               "state.json", "--fault", "warm-lamps"});
    sim_.emplace(more, folder);
    eventually([&] { return std::filesystem::exists(folder.path("bench.toml")); });
}

specs::Names Simulation::listed(const std::string& key) const {
    return nlohmann::json::parse(read_file(folder.path("state.json"))).at(key).get<specs::Names>();
}

void Simulation::await_light() const {
    eventually([&] { return specs::contains(energized(), "backlight_on"); });
}

specs::Names Simulation::end() {
    // A silent supply cannot confirm the discharge, so the station may finish first.
    eventually([&] { return energized().empty(); });
    sim_->signal(SIGTERM);
    if (sim_->wait().status != 0) {
        throw std::runtime_error("the virtual bench did not end well");
    }
    return abuses();
}

std::string Simulation::query(const std::string& sql) const {
    return tests::query(folder, sql);
}

std::string query(const Scratch& folder, const std::string& sql) {
    return SQLite::Database(folder.path("panelgate.db"), SQLite::OPEN_READWRITE, 5000)
        .execAndGet(sql)
        .getString();
}

specs::Names run_arguments(const std::string& plan, const std::string& bench,
                           const specs::Names& more) {
    specs::Names arguments{"run",           plan,      "--model", "LC470WUD", "--serial",
                           "4709A12345678", "--bench", bench};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return arguments;
}

} // namespace panelgate::tests
