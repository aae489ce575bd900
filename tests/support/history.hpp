#pragma once

#include "records/lots/lot_opening.hpp"
#include "records/store/run.hpp"
#include "tests/support/files.hpp"

namespace panelgate::tests {

/// A database to put made-up runs into.
class History {
public:
    /// Gives it a model and a plan if it has none, and one attempt with `values`. Its verdict is
    /// the worst of theirs; without any, its own.
    records::Run add(records::Run run, const std::vector<specs::Measurement>& values = {});

    Scratch scratch;
    std::string path = scratch.path("panelgate.db");
    records::Database database{path, records::Database::Access::write};
};

/// A module's current against a maximum of 5 A.
specs::Measurement current(double amperes,
                           specs::DefectClass defect_class = specs::DefectClass::major);

/// The rows of a third-party table, without its heading; none if it is absent.
std::vector<specs::Names> reference_table(const std::string& name);

} // namespace panelgate::tests
