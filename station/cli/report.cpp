#include "reports/pages/pages.hpp"
#include "signals/formats/output_file.hpp"
#include "specs/serial.hpp"
#include "station/cli/selection.hpp"
#include "station/output/record_json.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::station {
namespace {

namespace fs = std::filesystem;

/// `out` is a folder, unless it ends in .html. Returns the file's path.
std::string write_page(const std::string& out, std::string name, const std::string& page) {
    std::ranges::replace_if(
        name,
        [](unsigned char letter) {
            return letter < 0x80 && std::isalnum(letter) == 0 && letter != '.' && letter != '_';
        },
        '-');
    const fs::path path =
        fs::absolute(out.ends_with(".html") ? fs::path(out) : fs::path(out) / (name + ".html"))
            .lexically_normal();
    std::error_code error;
    if (fs::create_directories(path.parent_path(), error); error) {
        throw specs::InputError(
            fmt::format("cannot make {}: {}", path.parent_path().string(), error.message()));
    }
    signals::OutputFile file(path);
    file.write(page);
    file.finish();
    return path;
}

ExitStatus announce(const std::string& path, Console& console) {
    console.out.write(console.json ? file_json(path) : path + "\n");
    return ExitStatus::pass;
}

reports::GaugeData gauge_data(const ReportOptions& options, const Site& site) {
    if (options.csv.empty() == options.subject.empty()) {
        throw specs::InputError("give either a measurement's id, for stored runs, or --csv FILE");
    }
    if (!options.csv.empty()) {
        return reports::read_gauge_csv(options.csv);
    }
    Selection selection(options, site);
    return reports::read_gauge_runs(
        selection.archive,
        {selection.filter, options.subject,
         options.condition.empty() ? std::nullopt : std::optional(options.condition),
         options.by_station});
}

} // namespace

ExitStatus report_nightly_command(const ReportOptions& options, Console& console) {
    Selection selection(options, console.site);
    const auto day =
        gather_nightly(selection.archive, selection.calendar, selection.day(options.date));
    const auto path = write_page(options.out, "nightly-" + specs::show_date(day.date),
                                 nightly_page(day, selection.calendar));
    console.out.write(console.json ? nightly_json(day, path) : path + "\n");
    return ExitStatus::pass;
}

ExitStatus report_unit_command(const ReportOptions& options, Console& console) {
    Selection selection(options, console.site);
    const std::string serial = specs::Serial(options.subject).text();
    return announce(write_page(options.out, "unit-" + serial,
                               unit_page(selection.archive, selection.calendar, serial)),
                    console);
}

ExitStatus report_lot_command(const ReportOptions& options, Console& console) {
    Selection selection(options, console.site);
    return announce(write_page(options.out, "lot-" + options.subject,
                               lot_page(selection.archive, selection.calendar, options.subject)),
                    console);
}

ExitStatus report_gauge_command(const ReportOptions& options, Console& console) {
    const auto data = gauge_data(options, console.site);
    const auto study = study_gauge(data.readings);
    const auto path = write_page(
        options.out,
        "gauge-" + (options.csv.empty() ? options.subject : fs::path(options.csv).stem().string()),
        gauge_page(data, study));
    console.screen().write(
        fmt::format("Gauge R&R is {:.1f} % of the total variation.\n", study.gauge_percent()));
    console.out.write(console.json ? gauge_json(study, path) : path + "\n");
    return ExitStatus::pass;
}

} // namespace panelgate::station
