#include "station/cli/command_line.hpp"
#include "station/cli/record_commands.hpp"

namespace panelgate::station {
namespace {

constexpr auto required = Command::Need::required;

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

void add_lots(CommandLine& line) {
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

/// A command that reads stores, and has options of its own.
class Reader {
public:
    Reader(CommandLine& line, const std::string& path, const std::string& summary,
           ExitStatus (*action)(const ReportOptions&, Console&))
        : options(std::make_shared<ReportOptions>(ReportOptions{
              .time_zone = line.site().time_zone, .shift_start = line.site().shift_start})),
          command(line.add(path, summary, options, action)), folder_(line.site().reports) {
        command
            .text("--time-zone", options->time_zone,
                  "Such as Europe/Warsaw; else the site's or the computer's")
            .text("--shift-start", options->shift_start, "When the working day begins")
            .json();
    }

    Command& writing_page() {
        options->out = folder_.empty() ? "." : folder_;
        return command.text("--out", options->out, "A folder, or an .html file");
    }

    Command& with_stores() {
        return command.repeated("--db", options->databases,
                                "A database file or a postgresql:// address; may be repeated");
    }

    Command& with_filter() {
        return with_stores()
            .text("--date", options->date, "Only this day: 2026-01-31, today or yesterday")
            .text("--from", options->from, "The first day")
            .text("--to", options->to, "The last day")
            .text("--lot", options->lot, "Only this lot")
            .text("--serial", options->serial, "Only this serial")
            .text("--run", options->run, "Only this run");
    }

    std::shared_ptr<ReportOptions> options;
    Command command;

private:
    std::string folder_;
};

void add_reports(CommandLine& line) {
    line.add_group("report", "Write reports as HTML");
    Reader nightly(line, "report nightly", "One day's yields, lots and trends",
                   report_nightly_command);
    nightly.options->date = "yesterday";
    nightly.writing_page()
        .list("--db", nightly.options->databases, "Database files, or a postgresql:// address")
        .text("--date", nightly.options->date, "2026-01-31, today, or the last complete day");

    Reader unit(line, "report unit", "One module's certificate, or the claim for it",
                report_unit_command);
    unit.writing_page().text("serial", unit.options->subject, "The module's serial number",
                             required);
    unit.with_stores();

    Reader lot(line, "report lot", "One lot's certificate, or the claim for it",
               report_lot_command);
    lot.writing_page().text("lot", lot.options->subject, "The lot's name", required);
    lot.with_stores();

    Reader gauge(line, "report gauge", "Gauge R&R by ANOVA", report_gauge_command);
    gauge.writing_page()
        .text("measurement,--id", gauge.options->subject, "The id to study in stored repeat runs")
        .text("--csv", gauge.options->csv, "A file with the columns part, appraiser and value")
        .text("--condition", gauge.options->condition, "Where the id is measured under several")
        .flag("--by-station", gauge.options->by_station,
              "The appraisers are stations, and not operators");
    gauge.with_filter().text("--model", gauge.options->model, "Only this model");
}

void add_other_readers(CommandLine& line) {
    Reader rejudge(line, "rejudge", "Show what stored runs would give under other limits",
                   rejudge_command);
    rejudge.with_filter()
        .model(rejudge.options->model)
        .overlay(rejudge.options->overlay)
        .rule(rejudge.options->rule);

    Reader exporter(line, "export", "Write runs as a table, or one stored capture", export_command);
    exporter.with_filter()
        .text("--model", exporter.options->model, "Only this model")
        .text("--out", exporter.options->out,
              "A .csv, .xlsx, .jsonl or .xml file; for a capture .sr, .csv or .vcd", required)
        .text("--format", exporter.options->format,
              "csv, xlsx, jsonl or junit, if the ending does not say")
        .text("--step", exporter.options->step,
              "Write a capture of this step of the latest run that fits")
        .count("--capture", exporter.options->capture,
               "Which of the step's captures; else the first");
}

void add_store(CommandLine& line) {
    const auto options = std::make_shared<StoreOptions>(
        StoreOptions{.database = line.site().database, .days = line.site().keep_captures_days});
    line.add_group("db", "Look after the database");
    line.add("db backup", "Copy it, while it is in use", options, db_backup_command)
        .text("copy,--out", options->target, "The file to make", required)
        .database(options->database)
        .json();
    line.add("db check", "Look for damage", options, db_check_command)
        .database(options->database)
        .json();
    line.add("db prune", "Drop old captures of passed runs", options, db_prune_command)
        .count("--days", options->days, "Keep those of this many days")
        .flag("--dry-run", options->dry_run, "Only say what would go")
        .database(options->database)
        .json();
    line.add("sync", "Send the records to a central PostgreSQL", options, sync_command)
        .text("--to", options->target, "postgresql://USER@HOST/NAME; else the site's")
        .database(options->database)
        .json();
}

} // namespace

void add_record_commands(CommandLine& line) {
    add_lots(line);
    add_reports(line);
    add_other_readers(line);
    add_store(line);
}

} // namespace panelgate::station
