#include "simulator/virtual_bench.hpp"
#include "specs/serial.hpp"
#include "specs/serial_mark.hpp"
#include "station/attendance.hpp"
#include "station/commands/bench_commands.hpp"
#include "station/commands/stop_signals.hpp"
#include "station/executive.hpp"
#include "station/library.hpp"
#include "station/output/json.hpp"
#include "station/output/run_text.hpp"

#include <unistd.h>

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

        if (out_.failed() && cancellation_.requests() == 0) {
            cancellation_.request("the output was closed");
        }
    }

    void attempt_ended(const records::Attempt& attempt) override {
        // A prompt or a progress bar may have come between the line's two halves.
        if (!out_.is_mid_line()) {
            print_attempt_start(out_, attempt.step, attempt.number);
        }
        print_attempt_end(out_, attempt);
    }

private:
    Terminal& out_;
    fixtures::Cancellation& cancellation_;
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
    if (spec.overlay) {
        documents.push_back({"overlay", spec.overlay->name, spec.overlay->text});
    }
    return documents;
}

void read_serial_mark(const specs::PanelSpec& spec, const specs::Serial& serial,
                      records::Run& run) {
    if (!spec.serial_format) {
        return;
    }
    const auto mark = decode_serial(*spec.serial_format, serial);
    run.size = mark.size;
    run.made = mark.made;
    run.line = mark.line;
    if (!mark.misfit.empty()) {
        run.warnings.push_back("the serial " + serial.text() + " does not fit " + spec.model +
                               ": " + mark.misfit);
        if (spec.refuse_unfit_serials) {
            throw specs::InputError(run.warnings.back());
        }
    }
}

/// The descriptor on which a person can answer, or -1.
int keyboard() {
    // A job in the background would be stopped by reading, with the module powered.
    return tcgetpgrp(STDIN_FILENO) == getpgrp() ? STDIN_FILENO : -1;
}

} // namespace

ExitStatus run_command(const RunOptions& options, Console& console) {
    const Library library = Library::installed();
    const auto spec = library.spec(options.model, options.overlay);
    const specs::Serial serial(options.serial);
    const auto plan = library.plan(options.plan).fitted_to(spec);
    const auto rule = specs::parse_decision_rule(options.rule);
    const auto faults = simulator::parse_faults(options.faults, spec);
    records::Run run{.model = spec.model,
                     .serial = serial.text(),
                     .lot = checked_label(options.lot, "--lot"),
                     .operator_name = checked_label(options.operator_name, "--operator"),
                     .plan = plan.name,
                     .decision_rule = std::string(to_string(rule)),
                     .software_version = PANELGATE_VERSION};
    read_serial_mark(spec, serial, run);

    std::optional<simulator::VirtualBench> virtual_bench;
    if (options.bench == "virtual") {
        // A site's limits do not change what a module is like.
        virtual_bench.emplace(simulator::Scenario{library.spec(options.model), run.serial, faults},
                              "");
    } else if (!faults.empty()) {
        throw specs::InputError(
            "--fault needs --bench virtual; for a bench from 'sim', give it to 'sim'");
    }
    const auto bench_file =
        library.bench(virtual_bench ? specs::Document{"virtual", virtual_bench->bench_file()}
                                    : specs::read_document(options.bench));
    run.bench = bench_file.name;
    run.is_virtual = bench_file.is_virtual;

    auto documents = documents_of(spec, plan, bench_file);
    Answers answers;
    if (!options.answers.empty()) {
        const auto file = specs::read_document(options.answers);
        answers = load_answers(file, spec, serial);
        documents.push_back({"answers", file.name, file.text});
    }

    auto& cancellation = cancel_on_signals();
    instruments::SteadyClock clock;
    instruments::PortConnector connector(clock, program_folder() / "panelgate-sigrok");
    // Our own virtual bench ends with us, so no later run needs to hear of it.
    const auto lock_folder = virtual_bench ? "" : fixtures::system_lock_folder();
    fixtures::Bench bench(spec, bench_file, {connector, clock, cancellation, lock_folder});
    check_fit(spec, plan, bench);

    records::Database database(options.database, records::Database::Access::write);
    Terminal& screen = console.json ? console.errors : console.out;
    ProgressPrinter progress(screen, cancellation);
    // Somebody who cannot see a prompt cannot answer it.
    Attendance attendance(std::move(answers), screen.is_interactive() ? keyboard() : -1, screen,
                          options.skip_warm_up);
    run = execute({spec, plan, rule, attendance, run, documents}, bench, database, progress);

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
