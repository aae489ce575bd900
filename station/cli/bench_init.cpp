#include "simulator/bench/kit_template.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/setup_options.hpp"
#include "text/output_file.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

struct BenchInitOptions {
    SetupOptions setup;
    std::string kit = "lab";
    std::string out = "bench.toml";
};

ExitStatus bench_init_command(const BenchInitOptions& options, Console& console) {
    const auto spec = Library::installed().spec(options.setup.model);
    const std::string text =
        simulator::kit_template(spec, simulator::parse_kit(options.kit), options.setup.choices);
    if (options.out == "-") {
        console.out.write(text);
        return ExitStatus::pass;
    }
    if (std::error_code unusable; std::filesystem::exists(options.out, unusable)) {
        throw specs::InputError(options.out + " exists already; give another --out");
    }
    text::write_file(options.out, text);
    console.out.write(fmt::format(
        "Wrote {0}. Put in your addresses, then run: panelgate bench check --bench {0}\n",
        options.out));
    return ExitStatus::pass;
}

} // namespace

void add_bench_init_command(CommandLine& line) {
    const auto options = std::make_shared<BenchInitOptions>();
    auto command =
        line.add("bench init", "Write a commented bench file", options, bench_init_command);
    add_choices(command.model(options->setup.model)
                    .text("--kit", options->kit, "desk, line or lab")
                    .text("--out", options->out, "The file to make, or - to print it"),
                options->setup.choices);
}

} // namespace panelgate::station
