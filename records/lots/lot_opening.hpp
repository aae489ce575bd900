#pragma once

#include "records/lots/lot_reader.hpp"
#include "records/store/database.hpp"

namespace panelgate::records {

struct LotRequest {
    /// Its id, severity, time and classes are filled in.
    Lot lot;
    /// By class, in the order of specs::defect_classes. "0" allows no defect.
    std::array<std::string, 3> aqls{"0", "1.0", "2.5"};
    /// In place of what the switching rules give. It needs `opened_by` and `reason`.
    std::optional<Severity> severity;
    std::string reason;
    /// The site's list, if it has one.
    Suppliers suppliers;
    bool is_new_supplier = false;
};

/// Throws StoreError, and InputError for what the rules do not allow.
LotStatus open_lot(Database& database, LotRequest request);

} // namespace panelgate::records
