#include "signals/formats/output_file.hpp"
#include "station/cli/live_setup.hpp"
#include "station/output/bench_json.hpp"
#include "station/output/run_text.hpp"
#include "station/output/table.hpp"
#include "station/executive/calibration.hpp"

#include <fmt/format.h>

#include <utility>

namespace panelgate::station {
namespace {

using fixtures::Connection;

void check_calibrations(fixtures::BenchCheck& findings, specs::Date today) {
    specs::Names undated;
    for (const auto& [installation, identity, needed] : findings.instruments) {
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

void print_bench_check(Terminal& out, const fixtures::BenchCheck& findings, const std::string& job) {
    Table table({"instrument", "address", "identity", "calibrated until"});
    for (const auto& [installation, identity, needed] : findings.instruments) {
        table.add(
            {{installation.name},
             {installation.address.text()},
             identity.empty() ? Table::Cell{"not identified", Tone::bad} : Table::Cell{identity},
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

std::string channel_of(const Connection& wire) {
    specs::Names words;
    if (wire.entry.has("channel")) {
        words.push_back(fmt::format("channel {}", wire.channel));
    }
    if (!wire.switched_by.empty()) {
        words.push_back(fmt::format(
            "through {} route {}{}", wire.switched_by, wire.route,
            wire.route_step > 0 ? fmt::format(" (+{} a channel)", wire.route_step) : ""));
    }
    if (wire.scale != 1) {
        words.push_back(fmt::format("scale {:g}", wire.scale));
    }
    return specs::join(words);
}

std::string pins_of(const specs::PanelSpec& spec, const std::string& signal) {
    for (const auto& output : spec.outputs) {
        if (signal == output.signal || signal == output.current_signal) {
            return signal == output.signal ? output.pins : "in the lead to " + output.pins;
        }
    }
    const auto& video = spec.video;
    const auto is_on_a_port = [&](const std::string& name) {
        return signal == name || signal.starts_with(name + "_");
    };
    const bool is_pair = video && (is_on_a_port(video->clock_signal) ||
                                   std::ranges::any_of(video->lanes, is_on_a_port));
    return is_pair ? "its pair among " + spec.output(video->output).pins : "";
}

std::vector<Wire> wires_of(const specs::PanelSpec& spec, const fixtures::BenchFile& bench) {
    std::vector<Wire> wires;
    for (const auto& output : spec.outputs) {
        const auto wire = bench.outputs.find(output.name);
        const bool is_wired = wire != bench.outputs.end();
        wires.push_back({output.name, output.pins, "drives",
                         is_wired ? wire->second.instrument : "",
                         is_wired ? channel_of(wire->second) : ""});
        if (is_wired && output.level.value < 0) {
            wires.back().channel += ", plus to ground";
        }
    }
    for (const auto& [use, section] :
         {std::pair{"probes", &bench.probes}, {"times", &bench.logic}, {"reads", &bench.meters}}) {
        for (const auto& [signal, wire] : *section) {
            wires.push_back(
                {signal, pins_of(spec, signal), use, wire.instrument, channel_of(wire)});
        }
    }
    if (bench.interlock) {
        wires.push_back({"interlock", "the cover's contact", "guards", bench.interlock->instrument,
                         channel_of(*bench.interlock)});
    }
    return wires;
}

} // namespace

ExitStatus bench_init_command(const CommissionOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.setup.model);
    const std::string text = simulator::Rig({spec, "", {}, options.setup.choices}, [] {
                                 return simulator::Seconds(0);
                             }).template_bench_file();
    if (options.out == "-") {
        console.out.write(text);
        return ExitStatus::pass;
    }
    if (std::error_code unusable; std::filesystem::exists(options.out, unusable)) {
        throw specs::InputError(options.out + " exists already; give another --out");
    }
    signals::OutputFile file(options.out);
    file.write(text);
    file.finish();
    console.out.write(fmt::format(
        "Wrote {0}. Put in your addresses, then run: panelgate bench check --bench {0}\n",
        options.out));
    return ExitStatus::pass;
}

ExitStatus bench_check_command(const CommissionOptions& options, Console& console) {
    LiveSetup setup(options, console);
    const auto plan = setup.library.plan(options.plan).fitted_to(setup.spec);
    auto findings = check_bench(setup.spec, setup.bench, setup.needs_of(plan), setup.surroundings());
    check_calibrations(findings, today_at(console.site));
    if (console.json) {
        console.out.write(bench_check_json(findings));
    } else {
        print_bench_check(console.out, findings, fmt::format("'{}' on {}", plan.name, setup.spec.model));
    }
    return findings.problems.empty() ? ExitStatus::pass : ExitStatus::error;
}

ExitStatus bench_wiring_command(const CommissionOptions& options, Console& console) {
    const Setup setup(options.setup, console.site);
    setup.bench.require_model(setup.spec.model);
    const auto wires = wires_of(setup.spec, setup.bench);
    if (console.json) {
        console.out.write(wiring_json(wires));
        return ExitStatus::pass;
    }
    Table table({"signal", "connector pins", "instrument", "use", "where"});
    std::string last_use;
    for (const Wire& wire : wires) {
        if (std::exchange(last_use, wire.use) != wire.use) {
            table.add_gap();
        }
        table.add({{wire.signal},
                   {wire.pins},
                   wire.instrument.empty() ? Table::Cell{"NOT WIRED", Tone::bad}
                                           : Table::Cell{wire.instrument},
                   {wire.use},
                   {wire.channel}});
    }
    table.print(console.out);
    return ExitStatus::pass;
}

ExitStatus bench_off_command(const CommissionOptions& options, Console& console) {
    LiveSetup setup(options, console);
    const auto still_on = fixtures::Bench(setup.spec, setup.bench,
                                          setup.surroundings(fixtures::BenchLock::Holder::rescuer))
                              .make_safe();
    if (console.json) {
        console.out.write(power_off_json(still_on));
    }
    print_power_down(console.screen(), still_on);
    return still_on.empty() ? ExitStatus::pass : ExitStatus::error;
}

ExitStatus plan_show_command(const CommissionOptions& options, Console& console) {
    SetupOptions wanted = options.setup;
    wanted.bench = wanted.bench.empty() && console.site.bench.empty() ? "virtual" : wanted.bench;
    const Setup setup(wanted, console.site);
    const auto plan = setup.library.plan(options.plan).fitted_to(setup.spec);
    const auto floor = plan.floor(setup.spec, setup.bench);
    if (console.json) {
        console.out.write(plan_json(plan, floor));
        return ExitStatus::pass;
    }
    console.out.write(fmt::format("{} on {}, with the instruments of '{}'\n\n", plan.name,
                                  setup.spec.model, setup.bench.name));
    Table table({"step", "waits for", ">times", ">in all"});
    std::string last_step;
    for (const auto& [step, what, time, count] : floor.items()) {
        const auto* row = setup.spec.find_limit(what);
        table.add({{std::exchange(last_step, step) == step ? "" : step},
                   {row != nullptr ? what + ": " + row->title : what},
                   {std::to_string(count)},
                   {fmt::format("{:.3f} s", time.count())}});
    }
    table.print(console.out);
    console.out.write(fmt::format("\nThe floor is {:.2f} s.\n", floor.total().count()));
    return ExitStatus::pass;
}

} // namespace panelgate::station
