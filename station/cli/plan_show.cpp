#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/output/json.hpp"
#include "station/output/table.hpp"

#include <fmt/format.h>

#include <utility>

namespace panelgate::station {
namespace {

struct PlanShowOptions {
    SetupOptions setup;
    specs::Names plan{"incoming"};
};

std::string plan_json(const sequences::Plan& plan, const sequences::Floor& floor) {
    return print(
        {{"plan", plan.name},
         {"model", floor.spec.model},
         {"sequences", array_of(plan.sequences(), [](const auto* each) { return each->name; })},
         {"floor_s", floor.total().count()},
         {"items", array_of(floor.items(), [](const sequences::FloorItem& item) {
              return Json{{"step", item.step},
                          {"what", item.what},
                          {"count", item.count},
                          {"time_s", item.time.count()}};
          })}});
}

ExitStatus plan_show_command(const PlanShowOptions& options, Console& console) {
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
