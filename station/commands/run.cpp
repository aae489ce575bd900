#include "simulator/virtual_bench.hpp"
#include "specs/serial.hpp"
#include "station/commands/bench_commands.hpp"
#include "station/commands/stop_signals.hpp"
#include "station/executive.hpp"
#include "station/library.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <algorithm>

namespace panelgate::station {
namespace {

class ProgressPrinter final : public RunObserver {
public:
    ProgressPrinter(Terminal& out, fixtures::Cancellation& cancellation)
        : out_(out), cancellation_(cancellation) {}

    void run_started(const records::Run& run) override { print_run_heading(out_, run); }

    void attempt_started(const std::string& step, int number) override {
        print_attempt_start(out_, step, number);
        line_open_ = true;
        if (out_.failed() && cancellation_.requests() == 0) {
            cancellation_.request("the output was closed");
        }
    }

    void attempt_ended(const records::Attempt& attempt) override {
        if (!line_open_) {
            print_attempt_start(out_, attempt.step, attempt.number);
        }
        print_attempt_end(out_, attempt);
        line_open_ = false;
    }

private:
    Terminal& out_;
    fixtures::Cancellation& cancellation_;
    bool line_open_ = false;
};

std::string checked_label(const std::string& text, const std::string& what) {
    constexpr std::size_t longest = 200;
    if (text.size() > longest ||
        std::ranges::any_of(text, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; })) {
        throw specs::InputError(
            what + " must be one line of at most 200 bytes, without control characters");
    }
    return text;
}

std::vector<records::StoredDocument> documents_of(const specs::PanelSpec& spec,
                                                  const sequences::Plan& plan,
                                                  const fixtures::BenchFile& bench) {
    std::vector<records::StoredDocument> documents{
        {"spec", spec.document.name, spec.document.text},
        {"plan", plan.document.name, plan.document.text},
        {"bench", bench.document.name, bench.document.text}};
    for (const auto& instrument : bench.instruments) {
        documents.push_back({"profile", instrument.profile.file, instrument.profile.text});
    }
    return documents;
}

} // namespace

ExitStatus run_command(const RunOptions& options, Console& console) {
    const Library library = Library::installed();
    const auto spec = library.spec(options.model);
    const auto plan = library.plan(options.plan);
    const auto rule = specs::parse_decision_rule(options.rule);
    const auto faults = simulator::parse_faults(options.faults);
    records::Run run{.model = spec.model,
                     .serial = specs::Serial(options.serial).text(),
                     .lot = checked_label(options.lot, "--lot"),
                     .operator_name = checked_label(options.operator_name, "--operator"),
                     .plan = plan.name,
                     .decision_rule = std::string(to_string(rule)),
                     .software_version = PANELGATE_VERSION};

    std::optional<simulator::VirtualBench> virtual_bench;
    if (options.bench == "virtual") {
        virtual_bench.emplace(simulator::Scenario{spec, run.serial, faults}, "");
    } else if (!faults.empty()) {
        throw specs::InputError(
            "--fault needs --bench virtual; for a bench from 'sim', give it to 'sim'");
    }
    const auto bench_file =
        library.bench(virtual_bench ? specs::Document{"virtual", virtual_bench->bench_file()}
                                    : specs::read_document(options.bench));
    run.bench = bench_file.name;
    run.is_virtual = bench_file.is_virtual;

    auto& cancellation = cancel_on_signals();
    instruments::SteadyClock clock;
    instruments::NetworkConnector connector(clock, program_folder() / "panelgate-sigrok");
    // Our own virtual bench ends with us, so no later run needs to hear of it.
    const auto lock_folder = virtual_bench ? "" : fixtures::system_lock_folder();
    fixtures::Bench bench(spec, bench_file, {connector, clock, cancellation, lock_folder});
    check_fit(spec, plan, bench);

    records::Database database(options.database, records::Database::Access::write);
    ProgressPrinter progress(console.json ? console.errors : console.out, cancellation);
    run = execute({spec, plan, rule, run, documents_of(spec, plan, bench_file)}, bench, database,
                  progress);

    if (console.json) {
        console.out.write(run_json(run));
        print_run_verdict(console.errors, run);
    } else {
        print_measurements(console.out, run.measurements());
        print_run_verdict(console.out, run);
    }
    return exit_status(run.verdict);
}

} // namespace panelgate::station
