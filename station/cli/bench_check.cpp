#include "fixtures/commissioning/bench_check.hpp"
#include "sequences/plans/rehearsal.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/executive/calibration.hpp"
#include "station/output/json.hpp"
#include "station/output/run_json.hpp"
#include "station/output/run_text.hpp"
#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct BenchCheckOptions {
    SetupOptions setup;
    specs::Names plan{"incoming"};
};

std::string bench_check_json(const fixtures::BenchCheck& findings,
                             const std::vector<specs::NotTested>& not_tested) {
    const auto instrument_object = [](const fixtures::BenchCheck::Instrument& each) {
        return Json{{"name", each.installation.name},
                    {"address", each.installation.address.text()},
                    {"identity", or_null(each.identity)},
                    {"needed", each.needed},
                    {"round_trip_s", each.round_trip ? Json(each.round_trip->count()) : Json()},
                    {"calibrated_until", or_null(each.installation.calibrated_until)}};
    };
    return print({{"fit", findings.problems.empty()},
                  {"instruments", array_of(findings.instruments, instrument_object)},
                  {"problems", findings.problems},
                  {"remarks", findings.remarks},
                  {"not_tested", array_of(not_tested, not_tested_object)}});
}

void check_calibrations(fixtures::BenchCheck& findings, const Today& today) {
    if (!today.warning.empty()) {
        findings.remarks.push_back(today.warning);
    }
    specs::Names undated;
    for (const auto& [installation, identity, needed, round_trip] : findings.instruments) {
        if (const auto overdue = calibration_overdue(installation, today); !overdue.empty()) {
            (needed ? findings.problems : findings.remarks).push_back(overdue);
        } else if (needed && installation.calibrated_until.empty()) {
            undated.push_back(installation.name);
        }
    }
    if (!undated.empty()) {
        findings.remarks.push_back("no calibration date is given for " + specs::join(undated));
    }
}

void print_bench_check(Terminal& out, const fixtures::BenchCheck& findings,
                       const std::string& job) {
    Table table({"instrument", "address", "identity", ">exchange", "calibrated until"});
    for (const auto& [installation, identity, needed, round_trip] : findings.instruments) {
        table.add(
            {{installation.name},
             {installation.address.text()},
             identity.empty() ? Table::Cell{"not identified", Tone::bad} : Table::Cell{identity},
             {round_trip ? fixtures::show(*round_trip, 2) : ""},
             {installation.calibrated_until}});
    }
    table.add_gap();
    table.print(out);
    for (const auto& problem : findings.problems) {
        out.write(fmt::format("  {} {}\n", out.paint("Problem:", Tone::bad), problem));
    }
    for (const auto& remark : findings.remarks) {
        out.write(fmt::format("  {} {}\n", out.paint("Note:", Tone::doubtful), remark));
    }
    out.write(findings.problems.empty()
                  ? out.paint("The bench can do " + job, Tone::good) +
                        ". This does not prove the cable: see 'panelgate bench wiring'.\n"
                  : out.paint("The bench cannot do " + job, Tone::bad) + ".\n");
}

ExitStatus bench_check_command(const BenchCheckOptions& options, Console& console) {
    LiveSetup setup(options.setup, console);
    const auto plan = setup.library.plan(options.plan).fitted_to(setup.spec);
    std::vector<specs::NotTested> not_tested;
    const auto dry_run = [&](fixtures::Bench& bench) {
        auto rehearsal = rehearse(plan, setup.spec, bench);
        not_tested = std::move(rehearsal.not_tested);
        return rehearsal.objections;
    };
    auto findings = check_bench(setup.spec, setup.bench, dry_run, setup.surroundings());
    check_calibrations(findings, today_at(console.site, console.site.database));
    if (console.json) {
        console.out.write(bench_check_json(findings, not_tested));
    } else {
        print_bench_check(console.out, findings,
                          fmt::format("'{}' on {}", plan.name, setup.spec.model));
        print_not_tested(console.out, not_tested);
    }
    return findings.problems.empty() ? ExitStatus::pass : ExitStatus::error;
}

} // namespace

void add_bench_check_command(CommandLine& line) {
    const auto options = std::make_shared<BenchCheckOptions>();
    auto command =
        line.add("bench check", "Identify the instruments, and say whether they can do a plan",
                 options, bench_check_command);
    add_setup(command, options->setup)
        .list("plan,--plan", options->plan, "A plan, or sequences; else incoming")
        .json();
}

} // namespace panelgate::station
