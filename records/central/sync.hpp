#pragma once

#include "records/central/central.hpp"
#include "records/store/database.hpp"

namespace panelgate::records {

struct SyncCounts {
    int runs_sent = 0;
    /// They were there before.
    int runs_present = 0;
    int lots_sent = 0;
};

/// Sends whatever the centre lacks, one run to a transaction. It relies on no note of its own, and
/// asks the centre each time, so it may be cut off at any moment and run again. A run that had not
/// finished is sent again when it has changed. Throws StoreError; `counts` is right even then.
void sync(Database& station, Central& central, SyncCounts& counts);

} // namespace panelgate::records
