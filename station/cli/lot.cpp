#include "specs/serial.hpp"
#include "station/cli/record_commands.hpp"
#include "station/site/library.hpp"
#include "station/output/lot_text.hpp"
#include "station/output/record_json.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

using records::Database;

ExitStatus show(const records::LotStatus& status, Console& console) {
    if (console.json) {
        console.out.write(lot_json(status));
    } else {
        print_lot(console.out, status);
    }
    return ExitStatus::pass;
}

} // namespace

records::LotRequest to_request(const LotOptions& options, const Site& site) {
    const Library library = Library::installed();
    // The console finds both by the names that the lot has.

    if (is_path(options.model) || is_path(options.plan)) {
        throw specs::InputError("a lot takes its model and its plan by name; put your own into the "
                                "folder in PANELGATE_DATA");
    }
    const auto spec = library.spec(options.model);
    if (const auto plan = library.plan(words_of(options.plan)).fitted_to(spec);
        plan.name != options.plan) {
        throw specs::InputError(
            fmt::format("the plan in {} calls itself '{}', and a lot needs the two names to agree",
                        plan.document.name, plan.name));
    }

    return {{.name = options.name,
             .supplier = options.supplier,
             .model = spec.model,
             .quantity = options.quantity,
             .order_number = options.order_number,
             .plan = options.plan,
             .standard = records::parse_standard(options.standard),
             .level = records::parse_level(options.level),
             .is_virtual = options.is_virtual,
             .is_resubmitted = options.is_resubmitted,
             .station = site.station,
             .opened_by = options.person},
            options.aqls,
            options.severity.empty() ? std::nullopt
                                     : std::optional(records::parse_severity(options.severity)),
            specs::checked_label(options.reason, "the reason")};
}

ExitStatus lot_plan_command(const LotOptions& options, Console& console) {
    const auto plan = sampling_plan(
        options.quantity, records::Aql(options.aqls[1]), records::parse_level(options.level),
        records::parse_severity(options.severity), records::parse_standard(options.standard));
    console.out.write(
        console.json
            ? sampling_plan_json(plan)
            : fmt::format("Code letter {}: n = {}{}, Ac = {}, Re = {}\n", plan.code_letter, plan.n,
                          plan.n == options.quantity ? " (the whole lot)" : "", plan.ac, plan.re));
    return ExitStatus::pass;
}

ExitStatus lot_open_command(const LotOptions& options, Console& console) {
    const auto request = to_request(options, console.site);
    Database database(options.database, Database::Access::write);
    const auto status = open_lot(database, request);
    if (read_standing(database, status.lot).may_reduce) {
        console.screen().write(
            "This supplier's record allows reduced inspection. To approve it, open the next lot "
            "with --severity reduced --by NAME --reason TEXT.\n");
    }
    return show(status, console);
}

ExitStatus lot_status_command(const LotOptions& options, Console& console) {
    const auto source = records::open_source(options.database);
    return show(read_lot_status(*source, require_lot(*source, options.name)), console);
}

ExitStatus lot_overrule_command(const LotOptions& options, Console& console) {
    Database database = records::open_existing(options.database);
    return show(overrule(database, options.name,
                         {.serial = specs::Serial(options.serial).text(),
                          .person = options.person,
                          .reason = options.reason}),
                console);
}

ExitStatus lot_close_command(const LotOptions& options, Console& console) {
    Database database = records::open_existing(options.database);
    return show(
        close_lot(database, options.name, {.person = options.person, .reason = options.reason}),
        console);
}

ExitStatus lot_list_command(const LotOptions& options, Console& console) {
    const auto source = records::open_source(options.database);
    const auto lots = read_lots(*source, options.only_open);
    if (console.json) {
        console.out.write(lot_list_json(lots));
    } else {
        print_lot_list(console.out, lots);
    }
    return ExitStatus::pass;
}

} // namespace panelgate::station
