#include "sequences/plans/catalogue.hpp"
#include "sequences/plans/rehearsal.hpp"
#include "simulator/bench/kit_template.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "station/output/run_json.hpp"
#include "station/output/run_text.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct BenchCoverageOptions {
    SetupOptions setup;
    std::string kit;
};

/// How much of one sequence a bench can do.
struct SequenceReach {
    std::string sequence;
    /// "all", "part" or "none".
    std::string share;
    std::vector<specs::NotTested> not_tested;
};

struct ModelReach {
    std::string model;
    std::vector<SequenceReach> sequences;
};

std::string share_of(const specs::PanelSpec& spec, const std::string& sequence,
                     const sequences::Rehearsal& rehearsal) {
    const auto& untested = rehearsal.not_tested;
    if (untested.empty()) {
        return "all";
    }
    const auto rows = sequences::rows_of(spec, sequence);
    const bool misses_every_row = std::ranges::all_of(rows, [&](const std::string& id) {
        return std::ranges::find(untested, id, &specs::NotTested::id) != untested.end();
    });
    const bool does_nothing = rows.empty() ? !rehearsal.measures_anything : misses_every_row;
    return does_nothing ? "none" : "part";
}

ModelReach reach_of(const specs::PanelSpec& spec, const fixtures::BenchFile& file) {
    IdleBench idle(spec, file);
    ModelReach reach{spec.model, {}};
    for (const auto& name : sequences::sequence_names(&spec)) {
        if (!name.starts_with("power-") || !sequences::rows_of(spec, name).empty()) {
            const auto rehearsal = rehearse(sequences::plan_of_sequences({name}), spec, idle.bench);
            reach.sequences.push_back(
                {name, share_of(spec, name, rehearsal), rehearsal.not_tested});
        }
    }
    return reach;
}

std::vector<ModelReach> reach_of_kit(const BenchCoverageOptions& options, Terminal& errors) {
    const auto kit = simulator::parse_kit(options.kit);
    const Library library = Library::installed();
    const std::string& wanted = options.setup.model;
    std::vector<ModelReach> models;
    for (const auto& model : wanted.empty() ? library.models() : specs::Names{wanted}) {
        const auto spec = library.spec(model);
        try {
            models.push_back(reach_of(
                spec, library.bench({"the template",
                                     simulator::kit_template(spec, kit, options.setup.choices)})));
        } catch (const specs::InputError& error) {
            if (!wanted.empty()) {
                throw;
            }
            errors.write(fmt::format("{} is left out: {}\n", model, error.what()));
        }
    }
    return models;
}

std::string reach_json(const std::vector<ModelReach>& models) {
    const auto sequence_object = [](const SequenceReach& each) {
        return Json{{"sequence", each.sequence},
                    {"share", each.share},
                    {"not_tested", array_of(each.not_tested, not_tested_object)}};
    };
    return print({{"models", array_of(models, [&](const ModelReach& each) {
                       return Json{{"model", each.model},
                                   {"sequences", array_of(each.sequences, sequence_object)}};
                   })}});
}

/// In Markdown, so that the manual can hold it as it is.
void print_reach(Terminal& out, const std::vector<ModelReach>& models) {
    const auto print_row = [&](const std::string& first, const auto& cell_of) {
        std::string line = fmt::format("| {:<16}|", first);
        for (const ModelReach& each : models) {
            line += fmt::format(" {:<{}} |", cell_of(each), each.model.size());
        }
        out.write(line + "\n");
    };
    print_row("sequence", [](const ModelReach& each) { return each.model; });
    print_row(std::string(15, '-'),
              [](const ModelReach& each) { return std::string(each.model.size(), '-'); });
    for (const auto& name : sequences::sequence_names()) {
        const auto share = [&](const ModelReach& each) {
            const auto found = std::ranges::find(each.sequences, name, &SequenceReach::sequence);
            return found == each.sequences.end() ? "" : found->share;
        };
        if (std::ranges::any_of(models,
                                [&](const ModelReach& each) { return !share(each).empty(); })) {
            print_row(name, share);
        }
    }
}

ExitStatus bench_coverage_command(const BenchCoverageOptions& options, Console& console) {
    std::vector<ModelReach> models;
    if (options.kit.empty()) {
        const Setup setup(options.setup, console.site);
        models.push_back(reach_of(setup.spec, setup.bench));
    } else if (options.setup.bench.empty()) {
        models = reach_of_kit(options, console.errors);
    } else {
        throw specs::InputError("give either --kit or --bench");
    }
    if (console.json) {
        console.out.write(reach_json(models));
        return ExitStatus::pass;
    }
    print_reach(console.out, models);
    if (models.size() == 1) {
        std::vector<specs::NotTested> all;
        for (const auto& each : models.front().sequences) {
            std::ranges::copy_if(each.not_tested, std::back_inserter(all), [&](const auto& row) {
                return std::ranges::find(all, row.id, &specs::NotTested::id) == all.end();
            });
        }
        print_not_tested(console.out, all);
    }
    return ExitStatus::pass;
}

} // namespace

void add_bench_coverage_command(CommandLine& line) {
    const auto options = std::make_shared<BenchCoverageOptions>();
    auto command = line.add("bench coverage", "Show what a bench or a kit can and cannot test",
                            options, bench_coverage_command);
    add_setup(command, options->setup)
        .text("--kit", options->kit, "desk, line or lab, for every model unless one is named")
        .json();
}

} // namespace panelgate::station
