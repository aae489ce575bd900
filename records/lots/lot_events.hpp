#pragma once

#include "records/lots/lot_reader.hpp"
#include "records/store/database.hpp"

// What people do to a lot. Rows are only ever added. Each function throws StoreError, and
// InputError for what the rules do not allow.
namespace panelgate::records {

struct Signature {
    std::string person;
    std::string reason;
    /// The person may not excuse a run whose operator has one of these names.
    specs::Names operator_names;

    /// Throws InputError, which says that `what` needs them, if the name or the reason is blank.
    void require_for(const std::string& what) const;
};

/// Sets aside the module's failures so far. It then holds the lot until it has passed again.
LotStatus overrule(Database& database, const std::string& lot_name, const std::string& serial,
                   const Signature& signature);

/// Ends a module's hold. `outcome` is a defect class, "good", "set-aside" or "withdrawn".
LotStatus settle(Database& database, const std::string& lot_name, const std::string& serial,
                 const std::string& outcome, const Signature& signature);

/// For a defect that no run shows. It counts against the lot, wherever the module's place is.
LotStatus enter_defect(Database& database, const std::string& lot_name, const std::string& serial,
                       specs::DefectClass defect_class, const Signature& signature);

/// Binds the runs to come to `basis`. The samples so far stay.
LotStatus amend_lot(Database& database, const std::string& lot_name, const Basis& basis,
                    const Signature& signature);

/// Stores the decision, for which the `others` stores count too. A lot that is undecided needs a
/// person and a reason, and is abandoned.
LotStatus close_lot(Database& database, const std::string& lot_name, const Signature& signature,
                    std::vector<Source*> others = {});

/// Says what becomes of a rejected lot, and closes it if it is open.
LotStatus dispose_of_lot(Database& database, const std::string& lot_name,
                         const std::string& disposition, const Signature& signature);

/// Throws InputError if one more module would be more than the lot has.
void require_room(const LotStatus& status, const std::string& serial);

} // namespace panelgate::records
