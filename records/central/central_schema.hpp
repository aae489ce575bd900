#pragma once

#include <span>

namespace panelgate::records {

struct CentralMigration {
    /// The station's schema that the centre then matches.
    int version;
    const char* sql;
};

/// In order, from an empty PostgreSQL database. Once released, an entry never changes.
std::span<const CentralMigration> central_migrations();

} // namespace panelgate::records
