#include "records/database.hpp"
#include "sequences/catalogue.hpp"
#include "signals/waveform.hpp"
#include "simulator/faults.hpp"
#include "station/commands/commands.hpp"
#include "station/output/json.hpp"

#include <CLI/CLI.hpp>

#include <functional>

namespace panelgate::station {
namespace {

/// Reads the command line, and runs the command that it names.
class CommandLine {
public:
    explicit CommandLine(Console& console) : console_(console) {
        app_.set_version_flag("--version", PANELGATE_VERSION);
        app_.footer(
            "Exit status: 0 pass, 1 fail, 2 input refused, 3 station error, 4 inconclusive.");
        app_.require_subcommand(1);
        add_run();
        add_sim();
        add_analyze();
        add_results();
        add_spec();
    }

    ExitStatus run(int argc, char** argv) {
        const specs::Names words(argv + 1, argv + argc);
        // Known before parsing, so that a refusal is JSON too.
        console_.json = specs::contains(words, "--json");
        check_command_names(words);
        try {
            app_.parse(argc, argv);
        } catch (const CLI::Success& request) {
            app_.exit(request);
            return ExitStatus::pass;
        } catch (const CLI::ParseError& error) {
            throw specs::InputError(std::string(error.what()) + "; see --help");
        }
        return chosen_();
    }

private:
    /// CLI11 would only say that a subcommand is required.
    void check_command_names(const specs::Names& words) {
        CLI::App* level = &app_;
        for (const auto& word : words) {
            specs::Names valid;
            for (const CLI::App* each : level->get_subcommands({})) {
                valid.push_back(each->get_name());
            }
            if (valid.empty() || word.starts_with('-')) {
                return;
            }
            if (!specs::contains(valid, word)) {
                throw specs::InputError(specs::unknown_name("command", word, valid));
            }
            level = level->get_subcommand(word);
        }
    }

    CLI::App* add(CLI::App& parent, const std::string& name, const std::string& summary,
                  const std::function<ExitStatus()>& action) {
        auto* command = parent.add_subcommand(name, summary);
        command->callback([this, action] { chosen_ = action; });
        return command;
    }

    static CLI::Option* add_json(CLI::App* command) {
        return command->add_flag("--json")->description("Print one JSON document");
    }

    static void add_model(CLI::App* command, std::string& model) {
        command->add_option("--model", model, "A model from 'spec list', or a spec file")
            ->required();
    }

    static void add_rule(CLI::App* command, std::string& rule) {
        command->add_option("--rule", rule, "Decision rule: guarded or simple")
            ->capture_default_str();
    }

    static void add_database(CLI::App* command, std::string& database) {
        command->add_option("--db", database, "The results database")->capture_default_str();
    }

    static void add_faults(CLI::App* command, specs::Names& faults) {
        command->add_option("--fault", faults, "Simulate a fault; may be repeated")
            ->allow_extra_args(false);
        command->footer("Faults: " + specs::join(simulator::fault_names()));
    }

    void add_run() {
        auto* command =
            add(app_, "run", "Inspect one module", [this] { return run_command(run_, console_); });
        command
            ->add_option("plan", run_.plan,
                         "A plan (incoming, or a file), or sequences: " +
                             specs::join(sequences::sequence_names()))
            ->required();
        add_model(command, run_.model);
        command->add_option("--serial", run_.serial, "The module's serial number")->required();
        command->add_option("--bench", run_.bench, "'virtual', or a bench file")->required();
        add_database(command, run_.database);
        command->add_option("--lot", run_.lot, "The lot, for the record");
        command->add_option("--operator", run_.operator_name, "The operator, for the record");
        add_faults(command, run_.faults);
        add_rule(command, run_.rule);
        add_json(command);
    }

    void add_sim() {
        auto* command = add(app_, "sim", "Serve a virtual bench until ended",
                            [this] { return sim_command(sim_, console_); });
        add_model(command, sim_.model);
        command->add_option("--bench-out", sim_.bench_file, "The bench file to write once ready")
            ->required();
        command->add_option("--state", sim_.state_file,
                            "A JSON file of what is energized, and any abuses");
        command->add_option("--serial", sim_.serial, "Seeds the module's variation")
            ->capture_default_str();
        add_faults(command, sim_.faults);
    }

    void add_analyze() {
        auto* command = add(app_, "analyze", "Judge a saved capture",
                            [this] { return analyze_command(analyze_, console_); });
        command->add_option("analysis", analyze_.analysis, "rush, sequence, pwm or lvds")
            ->required();
        command->add_option("file", analyze_.files, "CSV: a time column, then channels")
            ->required();
        add_model(command, analyze_.model);
        command->add_option("--map", analyze_.map, "SIGNAL=CHANNEL or SIGNAL=CHANNEL*FACTOR")
            ->delimiter(',');
        add_rule(command, analyze_.rule);
        add_json(command);
    }

    void add_results() {
        auto* group = app_.add_subcommand("results", "Read stored runs")->require_subcommand(1);
        auto* list = add(*group, "list", "List runs, the newest first",
                         [this] { return results_list_command(results_, console_); });
        add_database(list, results_.database);
        list->add_option("--serial", results_.serial, "Only this serial");
        list->add_option("--model", results_.model, "Only this model");
        list->add_option("--lot", results_.lot, "Only this lot");
        list->add_option("--limit", results_.most, "At most this many")
            ->check(CLI::Range(1, 1'000'000))
            ->capture_default_str();
        add_json(list);

        auto* show = add(*group, "show", "Show one run",
                         [this] { return results_show_command(results_, console_); });
        show->add_option("run", results_.run,
                         "A run id, or a serial for its latest run; else the latest");
        add_database(show, results_.database);
        show->add_option("--file", results_.document, "Print this file as the run used it")
            ->check(CLI::IsMember({"spec", "plan", "bench"}))
            ->excludes(add_json(show));
    }

    void add_spec() {
        auto* group = app_.add_subcommand("spec", "Read and check specs")->require_subcommand(1);
        add_json(add(*group, "list", "List the known models",
                     [this] { return spec_list_command(console_); }));
        auto* show = add(*group, "show", "Show a model's limits",
                         [this] { return spec_show_command(model_, console_); });
        show->add_option("model", model_, "A model, or a spec file")->required();
        add_json(show);
        auto* check = add(*group, "check", "Validate a spec",
                          [this] { return spec_check_command(model_, console_); });
        check->add_option("model", model_, "A model, or a spec file; else all");
        add_json(check);
    }

    Console& console_;
    CLI::App app_{"A hardware-in-the-loop test station for LCD modules.", "panelgate"};
    std::function<ExitStatus()> chosen_;
    RunOptions run_;
    SimOptions sim_;
    AnalyzeOptions analyze_;
    ResultsOptions results_;
    std::string model_;
};

ExitStatus report(Console& console, const std::exception& error, ExitStatus status) {
    console.errors.write(std::string("panelgate: ") + error.what() + "\n");
    if (console.json) {
        console.out.write(error_json(error.what()));
    }
    return status;
}

ExitStatus run_program(int argc, char** argv) {
    Console console;
    try {
        const ExitStatus status = CommandLine(console).run(argc, argv);
        if (console.out.failed()) {
            console.errors.write("panelgate: the output could not be written\n");
            return status == ExitStatus::fail ? status : ExitStatus::error;
        }
        return status;
    } catch (const specs::InputError& error) {
        return report(console, error, ExitStatus::refused);
    } catch (const signals::CaptureError& error) {
        return report(console, error, ExitStatus::refused);
    } catch (const records::StoreError& error) {
        return report(console, error, ExitStatus::refused);
    } catch (const std::exception& error) {
        return report(console, error, ExitStatus::error);
    }
}

} // namespace
} // namespace panelgate::station

int main(int argc, char** argv) {
    return static_cast<int>(panelgate::station::run_program(argc, argv));
}
