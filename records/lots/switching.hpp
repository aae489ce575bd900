#pragma once

#include "records/lots/lot_status.hpp"

namespace panelgate::records {

/// Where a supplier's record with one model stands.
struct Standing {
    Severity severity = Severity::normal;
    /// Why, for people.
    std::string reason = "there is no earlier lot";
    /// Nothing is accepted until the supplier has taken corrective action.
    bool discontinued = false;
    /// A person may approve reduced inspection.
    bool may_reduce = false;
};

/// Follows the standards' switching rules through the earlier lots, the oldest first.
Standing standing_after(const std::vector<LotStatus>& history, Standard standard);

} // namespace panelgate::records
