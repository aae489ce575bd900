#pragma once

#include "fixtures/wiring/bench_file.hpp"
#include "instruments/tape/tape.hpp"
#include "records/store/run.hpp"
#include "specs/panel_spec.hpp"

// The files that a run stands on, word for word. With them another process can take its place: a
// guardian, or a replay.
namespace panelgate::station {

using Documents = std::vector<records::StoredDocument>;

/// The spec, and any overlay.
Documents documents_of(const specs::PanelSpec& spec);

/// Those, the bench file, and each instrument's profile.
Documents documents_of(const specs::PanelSpec& spec, const fixtures::BenchFile& bench);

instruments::TapeEntry to_entry(const records::StoredDocument& document);

class RunDocuments {
public:
    explicit RunDocuments(const std::vector<instruments::TapeEntry>& entries);

    // These throw InputError.
    [[nodiscard]] specs::Document document(std::string_view role) const;
    [[nodiscard]] specs::PanelSpec spec() const;
    [[nodiscard]] fixtures::BenchFile bench() const;

    [[nodiscard]] const Documents& documents() const { return documents_; }

private:
    Documents documents_;
};

} // namespace panelgate::station
