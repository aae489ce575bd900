#pragma once

#include "records/lots/lots.hpp"
#include "station/cli/console.hpp"

// The commands that work on the store: lots, reports, exports and its upkeep.
namespace panelgate::station {

/// A lot as a person or a program asks for it, all in text.
struct LotOptions {
    std::string database;
    std::string name;
    std::string supplier;
    std::string model;
    int quantity = 0;
    std::string order_number;
    std::string plan = "incoming";
    std::string standard = "z1.4";
    std::string level = "II";
    /// Empty to follow the switching rules.
    std::string severity;
    std::array<std::string, 3> aqls = records::LotRequest().aqls;
    bool is_virtual = false;
    bool is_resubmitted = false;
    std::string serial;
    std::string person;
    std::string reason;
    bool only_open = false;
};

/// Checks the model and the plan too. Throws InputError.
records::LotRequest to_request(const LotOptions& options, const Site& site);

ExitStatus lot_plan_command(const LotOptions& options, Console& console);
ExitStatus lot_open_command(const LotOptions& options, Console& console);
ExitStatus lot_status_command(const LotOptions& options, Console& console);
ExitStatus lot_overrule_command(const LotOptions& options, Console& console);
ExitStatus lot_close_command(const LotOptions& options, Console& console);
ExitStatus lot_list_command(const LotOptions& options, Console& console);

struct ReportOptions {
    /// Empty for the site's.
    specs::Names databases;
    /// A serial, a lot or a measurement's id.
    std::string subject;
    std::string out;
    std::string time_zone;
    std::string shift_start;
    // Which runs. `date` is one day; `from` and `to` are the first and the last.
    std::string date;
    std::string from;
    std::string to;
    std::string model;
    std::string lot;
    std::string serial;
    std::string run;
    // For `report gauge`.
    std::string csv;
    std::string condition;
    bool by_station = false;
    // For `rejudge`.
    std::string overlay;
    std::string rule;
    // For `export`.
    std::string format;
    std::string step;
    int capture = 0;
};

ExitStatus report_nightly_command(const ReportOptions& options, Console& console);
ExitStatus report_unit_command(const ReportOptions& options, Console& console);
ExitStatus report_lot_command(const ReportOptions& options, Console& console);
ExitStatus report_gauge_command(const ReportOptions& options, Console& console);
ExitStatus rejudge_command(const ReportOptions& options, Console& console);
ExitStatus export_command(const ReportOptions& options, Console& console);

struct StoreOptions {
    std::string database;
    /// The backup, or the central database.
    std::string target;
    int days = 0;
    bool dry_run = false;
};

ExitStatus db_backup_command(const StoreOptions& options, Console& console);
ExitStatus db_check_command(const StoreOptions& options, Console& console);
ExitStatus db_prune_command(const StoreOptions& options, Console& console);
ExitStatus sync_command(const StoreOptions& options, Console& console);

} // namespace panelgate::station
