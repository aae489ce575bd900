#pragma once

#include "station/line/fixture_session.hpp"
#include "station/line/texts.hpp"
#include "station/output/terminal.hpp"

#include <deque>

namespace panelgate::station {

struct LineOptions {
    /// Each is a bench, or NAME=BENCH. Empty for the site's.
    specs::Names benches;
    std::string database;
    std::string language;
};

/// All the fixtures of one console, with their store and their language.
struct InspectionLine {
    /// Makes the database if need be, and opens lots for a demonstration. Throws InputError or
    /// StoreError.
    InspectionLine(const LineOptions& options, Site defaults);

    /// Stops every run, all at once, and waits until they have ended. False if power off is not
    /// confirmed at some fixture, which it says on `errors`.
    bool end(Terminal& errors);

    /// Nothing if the session has no lot. Throws StoreError.
    [[nodiscard]] std::optional<records::LotStatus> lot_of(const FixtureSession::View& view) const;

    Site site;
    Texts texts;
    std::deque<FixtureSession> sessions;
};

/// What a finished run means for the lot, as a key of the texts; empty if it just counts.
std::string lot_remark(const records::LotStatus& status, const records::Run& run);

} // namespace panelgate::station
