#include "station/line/inspection_line.hpp"

#include "station/line/lot_request.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

std::vector<Site::Fixture> fixtures_of(const LineOptions& options, const Site& site) {
    if (options.benches.empty() && !site.fixtures.empty()) {
        return site.fixtures;
    }
    if (options.benches.empty() && site.bench.empty()) {
        throw specs::InputError("--bench is required, as no site file names one");
    }
    std::vector<Site::Fixture> fixtures;
    for (const auto& text : options.benches.empty() ? specs::Names{site.bench} : options.benches) {
        const auto equals = text.find('=');
        fixtures.push_back({equals == std::string::npos ? std::to_string(fixtures.size() + 1)
                                                        : text.substr(0, equals),
                            text.substr(equals + 1)});
    }
    return fixtures;
}

/// One for each model, small enough to be decided in a few minutes.
void open_demonstration_lots(records::Database& database, const Site& site) {
    const auto open = list_lots(database, true);
    if (std::ranges::any_of(open, &records::Lot::is_virtual)) {
        return;
    }
    for (const auto& model : Library::installed().models()) {
        std::string name = "DEMO-" + model;
        for (int number = 2; find_lot(database, name); ++number) {
            name = fmt::format("DEMO-{}-{}", model, number);
        }
        // As resubmitted lots, they never tighten or stop the next demonstration.
        open_lot(database, to_request({.name = name,
                                       .supplier = "Demonstration",
                                       .model = model,
                                       .quantity = 90,
                                       .aqls = {"0", "4.0", "6.5"},
                                       .is_virtual = true,
                                       .is_resubmitted = true},
                                      site));
    }
}

} // namespace

InspectionLine::InspectionLine(const LineOptions& options, Site defaults)
    : site(std::move(defaults)), texts(options.language) {
    site.database = options.database;
    for (const auto& fixture : fixtures_of(options, site)) {
        const auto is_plain = [](unsigned char letter) {
            return std::isalnum(letter) != 0 || letter == '-' || letter == '_';
        };
        if (fixture.name.empty() || !std::ranges::all_of(fixture.name, is_plain) ||
            std::ranges::count(sessions, fixture.name, &FixtureSession::name) > 0) {
            throw specs::InputError(fmt::format("'{}' cannot name a fixture: each needs its own "
                                                "name of letters, digits, '-' and '_'",
                                                fixture.name));
        }
        sessions.emplace_back(fixture, site);
    }
    records::Database database(site.database, records::Database::Access::write);
    if (std::ranges::any_of(sessions, &FixtureSession::is_demonstration)) {
        open_demonstration_lots(database, site);
    }
}

bool InspectionLine::end(Terminal& errors) {
    for (FixtureSession& session : sessions) {
        session.stop("the console was ended");
    }
    bool all_off = true;
    for (const FixtureSession& session : sessions) {
        while (session.view().stage == FixtureSession::Stage::running) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        if (session.view().power == FixtureSession::Power::unconfirmed) {
            errors.write(texts("fixture", {{"name", session.name()}}) + ": " +
                         texts("power_unknown") + "\n");
            all_off = false;
        }
    }
    return all_off;
}

std::optional<records::LotStatus> InspectionLine::lot_of(const FixtureSession::View& view) const {
    if (view.lot.empty()) {
        return std::nullopt;
    }
    records::Database database(site.database, records::Database::Access::read);
    return read_lot_status(database, require_lot(database, view.lot));
}

std::string lot_remark(const records::LotStatus& status, const records::Run& run) {
    const auto sample = std::ranges::find(status.samples, run.serial, &records::Sample::serial);
    if (run.verdict != specs::Verdict::fail && sample != status.samples.end() &&
        !sample->defects.empty()) {
        return "failure_stands";
    }
    return why_not_counted(status.lot, as_lot_run(run)).empty() ? "" : "not_counted";
}

} // namespace panelgate::station
