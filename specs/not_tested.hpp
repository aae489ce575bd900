#pragma once

#include <string>
#include <vector>

namespace panelgate::specs {

/// A row that a run's sequences would measure, and that its bench cannot.
struct NotTested {
    /// Of the row; or the name of a sequence that has no row of its own.
    std::string id;
    /// What the bench would need.
    std::string reason;
    /// The bench file's reason for doing without it; empty if it gives none.
    std::string waiver;
};

/// One entry for the rows that share a reason and a waiver, with commas between their ids.
std::vector<NotTested> grouped(const std::vector<NotTested>& rows);

} // namespace panelgate::specs
