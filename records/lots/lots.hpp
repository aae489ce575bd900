#pragma once

#include "records/store/database.hpp"
#include "records/lots/switching.hpp"

// Lots in the store, where rows are only ever added. Each function throws StoreError, and
// InputError for what the rules do not allow.
namespace panelgate::records {

struct LotRequest {
    /// Its id, severity, time and classes are filled in.
    Lot lot;
    /// By class, in the order of specs::defect_classes. "0" allows no defect.
    std::array<std::string, 3> aqls{"0", "1.0", "2.5"};
    /// In place of what the switching rules give. It needs `opened_by` and `reason`.
    std::optional<Severity> severity;
    std::string reason;
};

LotStatus open_lot(Database& database, LotRequest request);

/// Sets aside the module's failures so far. It then counts once it has passed again.
LotStatus overrule(Database& database, const std::string& lot_name, const LotEvent& event);

/// A lot that is undecided needs a person and a reason, and is abandoned.
LotStatus close_lot(Database& database, const std::string& lot_name, const LotEvent& event);

/// The oldest first.
std::vector<Lot> list_lots(Source& source, bool only_open = false);

/// Upper and lower case are the same, as a scanner may change them.
std::optional<Lot> find_lot(Source& source, const std::string& name);

/// The same, but throws InputError with the nearest names.
Lot require_lot(Source& source, const std::string& name);

/// As it stood at `until`, or now if that is empty.
LotStatus read_lot_status(Source& source, const Lot& lot, const std::string& until = "");

/// As they stand now, the oldest first.
std::vector<LotStatus> read_lots(Source& source, bool only_open);

/// Of that lot's supplier and model, after all their lots. Virtual lots have a history apart.
Standing read_standing(Source& source, const Lot& like);

} // namespace panelgate::records
