#include "records/central/sync.hpp"
#include "records/central/sync_receipt.hpp"
#include "records/store/backup.hpp"
#include "records/store/disk.hpp"
#include "station/cli/commands.hpp"
#include "station/output/json.hpp"
#include "text/file_error.hpp"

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
    bool unsent_too = false;
};

std::string health_json(const records::Health& health) {
    return print({{"sound", health.problems.empty()},
                  {"runs", health.runs},
                  {"unfinished_runs", health.unfinished_runs},
                  {"traces", health.traces},
                  {"problems", health.problems}});
}

std::string pruned_json(const records::Pruned& pruned, bool dry_run) {
    return print({{"runs", pruned.runs},
                  {"bytes", pruned.bytes},
                  {"runs_unsent", pruned.runs_kept},
                  {"dry_run", dry_run}});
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

ExitStatus db_restore_command(const StoreOptions& options, Console& console) {
    const auto [runs, set_aside] = records::restore(options.target, options.database);
    if (console.json) {
        console.out.write(print({{"file", options.database},
                                 {"runs", runs},
                                 {"set_aside", or_null(set_aside.string())}}));
        return ExitStatus::pass;
    }
    console.out.write(fmt::format("Restored {} runs to {}.\n", runs, options.database));
    if (!set_aside.empty()) {
        console.out.write(fmt::format("The file that was there, with any later runs, is now {}.\n",
                                      set_aside.string()));
    }
    return ExitStatus::pass;
}

ExitStatus db_check_command(const StoreOptions& options, Console& console) {
    const auto health = records::check_health(options.database);
    for (const auto& warning : records::disk_warnings(options.database)) {
        console.errors.write("panelgate: warning: " + warning + "\n");
    }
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
        const bool is_synced =
            !console.site.central.empty() || records::has_sync_receipt(options.database);
        pruned = prune_captures(database, options.days, options.dry_run,
                                is_synced && !options.unsent_too
                                    ? only_sent_runs(options.database, database)
                                    : records::MayPrune());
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
    if (pruned.runs_kept > 0) {
        console.screen().write(fmt::format("Those of {} runs stay until 'sync' has sent them; "
                                           "--unsent-too drops them all the same.\n",
                                           pruned.runs_kept));
    }
    return ExitStatus::pass;
}

/// A backup in a folder that cannot be written may be synced too.
void try_receipt(Console& console, const std::function<void()>& write) {
    try {
        write();
    } catch (const text::FileError& error) {
        console.errors.write(fmt::format(
            "panelgate: warning: 'db prune' will not learn of this sync: {}\n", error.what()));
    }
}

ExitStatus sync_command(const StoreOptions& options, Console& console) {
    const std::string& address = options.target.empty() ? console.site.central : options.target;
    if (address.empty()) {
        throw specs::InputError("--to is required, as no site file names a central database");
    }
    Database station(options.database, Database::Access::read);
    records::SyncCounts counts;
    std::string trouble;
    try_receipt(console, [&] { records::open_sync_receipt(options.database); });
    try {
        records::Central central(address, records::Central::Access::write);
        sync(station, central, counts);
        try_receipt(console, [&] { write_sync_receipt(options.database, station); });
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
    line.add("db restore", "Put a backup in its place, and set the file aside", options,
             db_restore_command)
        .text("copy,--from", options->target, "From 'db backup'", required)
        .database(options->database)
        .json();
    line.add("db check", "Look for damage", options, db_check_command)
        .database(options->database)
        .json();
    line.add("db prune", "Drop old captures of passed runs", options, db_prune_command)
        .count("--days", options->days, "Keep those of this many days")
        .flag("--dry-run", options->dry_run, "Only say what would go")
        .flag("--unsent-too", options->unsent_too, "Also those that 'sync' has not sent")
        .database(options->database)
        .json();
    line.add("sync", "Send the records to a central PostgreSQL", options, sync_command)
        .text("--to", options->target, "postgresql://USER@HOST/NAME; else the site's")
        .database(options->database)
        .json();
}

} // namespace panelgate::station
