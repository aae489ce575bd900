#include "records/database.hpp"

#include "records/schema.hpp"
#include "records/write_transaction.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include <thread>

namespace panelgate::records {
namespace {

/// "PGAT"
constexpr int application_id = 0x50474154;
constexpr int busy_timeout_ms = 5000;

/// Zero for a new file. One statement, so that another station's first write cannot split it.
int checked_version(SQLite::Database& connection) {
    SQLite::Statement header(
        connection, "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) "
                    "FROM pragma_application_id, pragma_user_version");
    header.executeStep();
    const int id = header.getColumn(0);
    const int version = header.getColumn(1);
    const bool is_new = id == 0 && version == 0 && header.getColumn(2).getInt() == 0;
    if (!is_new && (id != application_id || version < 1)) {
        throw StoreError("this database belongs to another program");
    }
    if (version > std::ssize(migrations())) {
        throw StoreError(fmt::format(
            "its schema is version {}, and this release knows up to {}; upgrade panelgate", version,
            migrations().size()));
    }
    return version;
}

/// SQLite does not wait for a lock when it changes the journal mode, so this does.
void use_write_ahead_log(SQLite::Database& connection) {
    constexpr std::chrono::milliseconds pause{20};
    for (auto waited = pause;; waited += pause) {
        try {
            if (connection.execAndGet("PRAGMA journal_mode = WAL").getString() != "wal") {
                throw StoreError("it cannot keep a write-ahead log; use a file on a local disk");
            }
            return;
        } catch (const SQLite::Exception& error) {
            constexpr int busy = 5;
            if (error.getErrorCode() != busy || waited.count() > busy_timeout_ms) {
                throw;
            }
            std::this_thread::sleep_for(pause);
        }
    }
}

void prepare_for_writing(SQLite::Database& connection) {
    use_write_ahead_log(connection);
    connection.exec("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
    WriteTransaction transaction(connection);
    for (std::size_t version = checked_version(connection); version < migrations().size();
         ++version) {
        connection.exec(migrations()[version]);
        connection.exec(fmt::format("PRAGMA user_version = {}; PRAGMA application_id = {}",
                                    version + 1, application_id));
    }
    transaction.commit();
}

} // namespace

Database::Database(std::filesystem::path path, Access access) : path_(std::move(path)) {
    try {
        if (access == Access::read && !std::filesystem::exists(path_)) {
            throw StoreError("there is no such file");
        }
        const int flags = access == Access::read ? SQLite::OPEN_READONLY
                                                 : SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE;
        connection_ = std::make_unique<SQLite::Database>(path_.string(), flags, busy_timeout_ms);
        const int version = checked_version(*connection_);
        if (access == Access::write) {
            prepare_for_writing(*connection_);
        } else if (version == 0) {
            throw StoreError("it holds no results");
        }
    } catch (const std::runtime_error&) {
        rethrow_with_path();
    }
}

Database::~Database() = default;

void Database::rethrow_with_path() const {
    try {
        throw;
    } catch (const std::runtime_error& error) {
        throw StoreError(fmt::format("database {}: {}", path_.string(), error.what()));
    }
}

} // namespace panelgate::records
