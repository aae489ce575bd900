#pragma once

#include "records/store/run.hpp"

#include <map>

namespace panelgate::records {

/// What a verdict rests on, by part. "plan", "spec" and "overlay" are fingerprints of those files,
/// "waivers" has a line for each of the bench's, and "decision rule" is its name. A run has every
/// part. A lot lacks those that were not known when it was opened, until a run fixes them.
using Basis = std::map<std::string, std::string>;

/// The part that one of a run's files gives; nothing for a file that gives none.
Basis basis_part(const StoredDocument& document);

/// What a run has without any file.
Basis bare_basis(const std::string& decision_rule);

Basis basis_of(const std::vector<StoredDocument>& documents, const std::string& decision_rule);

/// The parts of `bound` that `given` does not share.
specs::Names differences(const Basis& bound, const Basis& given);

/// "plan=... spec=...", for the fingerprints alone.
std::string spell_basis(const Basis& basis);
Basis parse_basis(const std::string& text);

} // namespace panelgate::records
