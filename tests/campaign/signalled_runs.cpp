#include "records/store/maintenance.hpp"
#include "tests/campaign/cases.hpp"
#include "tests/support/simulation.hpp"

#include <fmt/format.h>

#include <csignal>
#include <thread>

namespace panelgate::tests {

CaseOutcome send_signal(const Baseline& baseline, int signal, instruments::Seconds moment) {
    const Subject& subject = baseline.subject;
    specs::Names options{"--kit", std::string(to_string(subject.kit))};
    for (const auto& fault : subject.faults) {
        options.insert(options.end(), {"--fault", fault});
    }
    Simulation bench(options, subject.model);
    Program run({"run", baseline.plan.front(), "--serial", "S", "--bench", "bench.toml"},
                bench.folder);
    eventually([&] { return !bench.energized().empty(); });
    std::this_thread::sleep_for(moment);
    const bool was_powered = !bench.energized().empty();
    run.signal(signal);
    const auto signalled = std::chrono::steady_clock::now();
    eventually([&] { return bench.energized().empty(); });
    CaseOutcome outcome{signal == SIGKILL ? "SIGKILL" : "SIGSTOP",
                        "",
                        {},
                        std::chrono::steady_clock::now() - signalled};
    run.signal(SIGCONT);
    run.wait();
    // This waits for the guardian, as any later command on the bench does.
    run_program({"bench", "check", "power-down", "--bench", "bench.toml"}, bench.folder);
    outcome.verdict = bench.query("SELECT verdict FROM runs_v");
    outcome.check_verdict(specs::parse_verdict(outcome.verdict), !subject.faults.empty());
    const auto health = records::check_health(bench.folder.path("panelgate.db"));
    outcome.add_breaches("store: ", health.problems);
    if (was_powered && health.unfinished_runs > 0) {
        outcome.breaches.emplace_back("the run was left unfinished");
    }
    outcome.add_breaches("abuse: ", bench.end());
    for (auto& breach : outcome.breaches) {
        breach += fmt::format(" ({} on {}, {} after {:.3f} s)", subject.model,
                              to_string(subject.kit), outcome.kind, moment.count());
    }
    return outcome;
}

} // namespace panelgate::tests
