#include "records/central/sync.hpp"
#include "records/store/maintenance.hpp"
#include "station/cli/commands.hpp"
#include "station/output/json.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

using records::Database;

struct StoreOptions {
    std::string database;
    /// The backup, or the central database.
    std::string target;
    int days = 0;
    bool dry_run = false;
};

std::string health_json(const records::Health& health) {
    return print({{"sound", health.problems.empty()},
                  {"runs", health.runs},
                  {"unfinished_runs", health.unfinished_runs},
                  {"traces", health.traces},
                  {"problems", health.problems}});
}

std::string pruned_json(const records::Pruned& pruned, bool dry_run) {
    return print({{"runs", pruned.runs}, {"bytes", pruned.bytes}, {"dry_run", dry_run}});
}

std::string sync_json(const records::SyncCounts& counts, const std::string& error) {
    return print({{"runs_sent", counts.runs_sent},
                  {"runs_present", counts.runs_present},
                  {"lots_sent", counts.lots_sent},
                  {"error", or_null(error)}});
}

ExitStatus db_backup_command(const StoreOptions& options, Console& console) {
    records::back_up(options.database, options.target);
    console.out.write(console.json ? print({{"file", options.target}}) : options.target + "\n");
    return ExitStatus::pass;
}

ExitStatus db_check_command(const StoreOptions& options, Console& console) {
    const auto health = records::check_health(options.database);
    if (console.json) {
        console.out.write(health_json(health));
    } else {
        for (const auto& problem : health.problems) {
            console.out.write("  " + problem + "\n");
        }
        console.out.write(
            fmt::format("{} is {}: {} runs, of which {} have not finished, and {} traces\n",
                        options.database, health.problems.empty() ? "sound" : "DAMAGED",
                        health.runs, health.unfinished_runs, health.traces));
    }
    return health.problems.empty() ? ExitStatus::pass : ExitStatus::error;
}

ExitStatus db_prune_command(const StoreOptions& options, Console& console) {
    records::Pruned pruned;
    if (options.days > 0) {
        Database database = records::open_existing(options.database);
        pruned = prune_captures(database, options.days, options.dry_run);
    }
    if (console.json) {
        console.out.write(pruned_json(pruned, options.dry_run));
    } else if (options.days == 0) {
        console.out.write(
            "Every capture is kept, as neither --days nor the site file sets a limit.\n");
    } else {
        console.out.write(fmt::format(
            "{} the captures of {} passed runs: {:.1f} MB, which new runs can then use.\n",
            options.dry_run ? "This would drop" : "Dropped", pruned.runs,
            static_cast<double>(pruned.bytes) / 1e6));
    }
    return ExitStatus::pass;
}

ExitStatus sync_command(const StoreOptions& options, Console& console) {
    const std::string& address = options.target.empty() ? console.site.central : options.target;
    if (address.empty()) {
        throw specs::InputError("--to is required, as no site file names a central database");
    }
    Database station(options.database, Database::Access::read);
    records::SyncCounts counts;
    std::string trouble;
    try {
        records::Central central(address, records::Central::Access::write);
        sync(station, central, counts);
    } catch (const records::StoreError& error) {
        trouble = error.what();
        console.errors.write("panelgate: " + trouble +
                             "\nNothing is lost; the next sync goes on from here.\n");
    }
    console.out.write(console.json
                          ? sync_json(counts, trouble)
                          : fmt::format("Sent {} runs and {} lots; {} runs were there already.\n",
                                        counts.runs_sent, counts.lots_sent, counts.runs_present));
    return trouble.empty() ? ExitStatus::pass : ExitStatus::error;
}

} // namespace

void add_store_commands(CommandLine& line) {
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

} // namespace panelgate::station
