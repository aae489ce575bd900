#include "tests/support/history.hpp"

#include "records/store/run_writer.hpp"
#include "tests/support/files.hpp"

#include <sstream>
#include <thread>

namespace panelgate::tests {

records::Run History::add(records::Run run, const std::vector<specs::Measurement>& values) {
    run.model = run.model.empty() ? "M" : run.model;
    run.plan = run.plan.empty() ? "incoming" : run.plan;
    run.decision_rule = "guarded";
    run.verdict = values.empty() ? run.verdict : worst_of(values);
    run.powered_down = true;
    run.finished_at = run.started_at;
    // No real run follows an event within the same millisecond.
    std::this_thread::sleep_for(std::chrono::milliseconds(run.started_at.empty() ? 2 : 0));
    database.write([&] {
        records::RunWriter writer(database, run, {{"spec", "m.toml", run.revision}});
        writer.add_instruments(run.instruments, run.is_virtual);
        writer.add_attempt(
            {.step = "rush", .verdict = run.verdict, .measurements = values},
            {{{"ilcd", "A", records::Seconds(0), records::Seconds(1e-6), {0, 4, 1}}}});
        writer.finish(run);
    });
    return run;
}

specs::Measurement current(double amperes, specs::DefectClass defect_class) {
    return {.id = "lcd.rush_current",
            .unit = specs::units::ampere,
            .value = amperes,
            .uncertainty = 0.01,
            .max = 5,
            .verdict = amperes < 5 ? specs::Verdict::pass : specs::Verdict::fail,
            .kind = "module",
            .owner = "datasheet",
            .source = "Table 2",
            .captures = {1},
            .defect_class = defect_class};
}

std::vector<specs::Names> reference_table(const std::string& name) {
    std::vector<specs::Names> rows;
    std::istringstream lines(read_file(tests::reference_file("reference/") + name));
    std::string line;
    for (std::getline(lines, line); std::getline(lines, line);) {
        std::erase(line, '\r');
        std::istringstream cells(line + ",");
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, ',');) {
            rows.back().push_back(cell);
        }
    }
    return rows;
}

} // namespace panelgate::tests
