#include "records/open_source.hpp"
#include "specs/serial.hpp"
#include "station/cli/commands.hpp"
#include "station/line/lot_request.hpp"
#include "station/output/json.hpp"
#include "station/output/lot_json.hpp"
#include "station/output/lot_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

using records::Database;

std::string sampling_plan_json(const records::SamplingPlan& plan) {
    return print(sampling_plan_object(plan));
}

std::string lot_json(const records::LotStatus& status) {
    return print(lot_object(status));
}

std::string lot_list_json(const std::vector<records::LotStatus>& lots) {
    return print({{"lots", array_of(lots, lot_summary)}});
}

ExitStatus show_lot(const records::LotStatus& status, Console& console) {
    if (console.json) {
        console.out.write(lot_json(status));
    } else {
        print_lot(console.out, status);
    }
    return ExitStatus::pass;
}

ExitStatus lot_plan_command(const LotOptions& options, Console& console) {
    const auto plan = sampling_plan(
        options.quantity, records::Aql(options.aqls[1]), records::parse_level(options.level),
        records::parse_severity(options.severity), records::parse_standard(options.standard));
    console.out.write(
        console.json
            ? sampling_plan_json(plan)
            : fmt::format("Code letter {}: n = {}{}, Ac = {}, Re = {}\n", plan.code_letter, plan.n,
                          plan.n == options.quantity ? " (the whole lot)" : "", plan.ac, plan.re));
    return ExitStatus::pass;
}

ExitStatus lot_open_command(const LotOptions& options, Console& console) {
    const auto request = to_request(options, console.site);
    Database database(options.database, Database::Access::write);
    const auto status = open_lot(database, request);
    if (read_standing(database, status.lot).may_reduce) {
        console.screen().write(
            "This supplier's record allows reduced inspection. To approve it, open the next lot "
            "with --severity reduced --by NAME --reason TEXT.\n");
    }
    return show_lot(status, console);
}

ExitStatus lot_status_command(const LotOptions& options, Console& console) {
    const auto source = records::open_source(options.database);
    return show_lot(read_lot_status(*source, require_lot(*source, options.name)), console);
}

ExitStatus lot_overrule_command(const LotOptions& options, Console& console) {
    Database database = records::open_existing(options.database);
    return show_lot(overrule(database, options.name,
                             {.serial = specs::Serial(options.serial).text(),
                              .person = options.person,
                              .reason = options.reason}),
                    console);
}

ExitStatus lot_close_command(const LotOptions& options, Console& console) {
    Database database = records::open_existing(options.database);
    return show_lot(
        close_lot(database, options.name, {.person = options.person, .reason = options.reason}),
        console);
}

ExitStatus lot_list_command(const LotOptions& options, Console& console) {
    const auto source = records::open_source(options.database);
    const auto lots = read_lots(*source, options.only_open);
    if (console.json) {
        console.out.write(lot_list_json(lots));
    } else {
        print_lot_list(console.out, lots);
    }
    return ExitStatus::pass;
}

Command& add_sampling(Command& command, LotOptions& options) {
    return command.text("--level", options.level, "Inspection level: S-1 to S-4, I, II or III")
        .text("--standard", options.standard, "z1.4 or iso2859-1");
}

Command& add_signature(Command& command, LotOptions& options) {
    return command.text("--by", options.person, "Who decides this")
        .text("--reason", options.reason, "Why");
}

void add_lot_plan(CommandLine& line) {
    const auto options = std::make_shared<LotOptions>(LotOptions{.severity = "normal"});
    options->aqls[1].clear();
    add_sampling(line.add("lot plan", "Look up a sampling plan", options, lot_plan_command)
                     .count("--size", options->quantity, "The lot's size", required)
                     .text("--aql", options->aqls[1], "From 0.065 to 6.5", required)
                     .text("--severity", options->severity, "normal, tightened or reduced")
                     .json(),
                 *options);
}

} // namespace

void add_lot_commands(CommandLine& line) {
    line.add_group("lot", "Accept or reject lots by sampling");
    add_lot_plan(line);
    const auto options = std::make_shared<LotOptions>(LotOptions{.database = line.site().database});
    const auto add = [&](const std::string& name, const std::string& summary,
                         ExitStatus (*action)(const LotOptions&, Console&)) {
        return line.add("lot " + name, summary, options, action)
            .text("lot", options->name, "The lot's name", required)
            .database(options->database)
            .json();
    };
    add_signature(
        add_sampling(
            add("open", "Open a lot", lot_open_command)
                .text("--supplier", options->supplier, "Whose history sets the severity", required)
                .model(options->model)
                .count("--quantity", options->quantity, "The lot's size", required)
                .text("--order", options->order_number, "The order number")
                .text("--plan", options->plan, "The plan that a sample must pass")
                .text("--critical", options->aqls[0], "The AQL of critical defects; 0 allows none")
                .text("--aql,--major", options->aqls[1], "The AQL of major defects")
                .text("--minor", options->aqls[2], "The AQL of minor defects")
                .text("--severity", options->severity,
                      "In place of what the switching rules give; needs --by and --reason")
                .flag("--resubmitted", options->is_resubmitted,
                      "It was rejected before, and does not count in the history")
                .flag("--virtual", options->is_virtual, "It counts virtual runs, and only those"),
            *options),
        *options);
    add("status", "Show how a lot stands", lot_status_command);
    add_signature(add("overrule", "Set a module's failure aside, so that a retest counts",
                      lot_overrule_command)
                      .text("--serial", options->serial, "The module", required),
                  *options);
    auto close =
        add("close", "Close a lot; an undecided one needs --by and --reason", lot_close_command);
    add_signature(close, *options);
    line.add("lot list", "List lots", options, lot_list_command)
        .flag("--open", options->only_open, "Only those that are not closed")
        .database(options->database)
        .json();
}

} // namespace panelgate::station
