#include "sequences/plans/rehearsal.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/output/json.hpp"
#include "station/output/run_json.hpp"
#include "station/output/run_text.hpp"
#include "station/output/table.hpp"

#include <fmt/format.h>

#include <utility>

namespace panelgate::station {
namespace {

struct PlanShowOptions {
    SetupOptions setup;
    specs::Names plan{"incoming"};
};

using sequences::Cause;

std::string plan_json(const sequences::Plan& plan, const std::string& model,
                      const sequences::Rehearsal& rehearsal) {
    const sequences::Floor& floor = rehearsal.floor;
    const auto item_object = [](const sequences::FloorItem& item) {
        return Json{{"step", item.step},
                    {"what", item.what},
                    {"cause", to_string(item.cause)},
                    {"count", item.count},
                    {"time_s", item.time.count()}};
    };
    return print(
        {{"plan", plan.name},
         {"model", model},
         {"sequences", array_of(plan.sequences(), [](const auto* each) { return each->name; })},
         {"floor_s", floor.total().count()},
         {"datasheet_s", floor.total_of(Cause::datasheet).count()},
         {"method_s", floor.total_of(Cause::method).count()},
         {"instruments_s", floor.total_of(Cause::instruments).count()},
         {"datasheet_alone_s", floor.datasheet_alone().count()},
         {"items", array_of(floor.items(), item_object)},
         {"not_tested", array_of(rehearsal.not_tested, not_tested_object)}});
}

void print_floor(Terminal& out, const specs::PanelSpec& spec, const sequences::Floor& floor) {
    Table table({"step", "waits for", ">times", ">datasheet", ">method", ">instruments"});
    const auto seconds = [](fixtures::Seconds time) {
        return Table::Cell{fmt::format("{:.3f} s", time.count())};
    };
    std::string last_step;
    for (const auto& [step, what, cause, time, count] : floor.items()) {
        const auto* row = spec.find_limit(what);
        std::vector<Table::Cell> cells{{std::exchange(last_step, step) == step ? "" : step},
                                       {row != nullptr ? what + ": " + row->title : what},
                                       {std::to_string(count)}};
        for (const Cause column : {Cause::datasheet, Cause::method, Cause::instruments}) {
            cells.push_back(column == cause ? seconds(time) : Table::Cell{});
        }
        table.add(std::move(cells));
    }
    table.add_gap();
    table.add({{"in all"},
               {},
               {},
               seconds(floor.total_of(Cause::datasheet)),
               seconds(floor.total_of(Cause::method)),
               seconds(floor.total_of(Cause::instruments))});
    table.print(out);
    out.write(
        fmt::format("\nThe floor is {:.2f} s. The datasheet's waits alone would take {:.2f} s.\n",
                    floor.total().count(), floor.datasheet_alone().count()));
}

ExitStatus plan_show_command(const PlanShowOptions& options, Console& console) {
    SetupOptions wanted = options.setup;
    wanted.bench = wanted.bench.empty() && console.site.bench.empty() ? "virtual" : wanted.bench;
    const Setup setup(wanted, console.site);
    const auto plan = setup.library.plan(options.plan).fitted_to(setup.spec);
    IdleBench idle(setup.spec, setup.bench);
    const auto rehearsal = rehearse(plan, setup.spec, idle.bench);
    if (console.json) {
        console.out.write(plan_json(plan, setup.spec.model, rehearsal));
        return ExitStatus::pass;
    }
    console.out.write(fmt::format("{} on {}, with the instruments of '{}'\n\n", plan.name,
                                  setup.spec.model, setup.bench.name));
    print_floor(console.out, setup.spec, rehearsal.floor);
    print_not_tested(console.out, rehearsal.not_tested);
    if (!rehearsal.objections.empty()) {
        console.out.write("\nA run would be refused, as some of these rows have no waiver.\n");
    }
    return ExitStatus::pass;
}

} // namespace

void add_plan_show_command(CommandLine& line) {
    line.add_group("plan", "Read plans");
    const auto options = std::make_shared<PlanShowOptions>();
    auto command = line.add("plan show", "Itemise the least time that a plan can take", options,
                            plan_show_command);
    add_setup(command, options->setup)
        .list("plan", options->plan, "A plan, or sequences; else incoming")
        .json();
}

} // namespace panelgate::station
