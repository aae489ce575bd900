#pragma once

#include "records/lots/reference_check.hpp"
#include "specs/panel_spec.hpp"
#include "station/site/site.hpp"

// What a run in a lot must meet before any power is applied.
namespace panelgate::station {

/// How the warning of a module's earlier failures begins.
inline constexpr std::string_view failed_before = "this module failed before: ";

/// Names a fixture in the store. A bench file is the same fixture under whatever name it is
/// served, and each virtual bench is one of its own.
std::string fixture_key(const std::string& bench, const std::string& fixture_name);

/// Whether the fixture has yet to pass a reference module in this shift.
bool is_reference_due(const records::FixtureStanding& standing, const Site& site);

class Admission {
public:
    /// The first two must outlive it. An empty `bench` is the site's.
    Admission(records::Database& database, const Site& site, const std::string& bench,
              const std::string& fixture_name)
        : database_(database), site_(site),
          fixture_(fixture_key(bench.empty() ? site.bench : bench, fixture_name)) {}

    /// Adds to the run's warnings what its operator should know at the scan. Throws InputError,
    /// which is a Refusal where the operator has a text for it.
    void admit(records::Run& run, const specs::PanelSpec& spec,
               const std::vector<records::StoredDocument>& documents) const;

    /// After a run: a reference module that failed or has moved locks the fixture.
    void follow(records::Run& run) const;

private:
    void require_proven_fixture(const records::Run& run) const;

    records::Database& database_;
    const Site& site_;
    std::string fixture_;
};

} // namespace panelgate::station
