#include "records/store/database.hpp"

#include "records/store/run.hpp"
#include "records/store/schema.hpp"

#include <SQLiteCpp/Backup.h>
#include <SQLiteCpp/SQLiteCpp.h>
#include <SQLiteCpp/Transaction.h>
#include <fmt/format.h>
#include <sqlite3.h>

#include <random>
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

/// revision_of(SPEC, OVERLAY), for a migration.
void sql_revision_of(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
    const auto text = [&](int index) {
        const auto* bytes = reinterpret_cast<const char*>(sqlite3_value_text(arguments[index]));
        return bytes != nullptr ? bytes : "";
    };
    const std::string revision = revision_of({{"spec", "", text(0)}, {"overlay", "", text(1)}});
    sqlite3_result_text(context, sqlite3_mprintf("%s", revision.c_str()), -1, sqlite3_free);
}

/// Also proves that the file can be written.
void migrate(SQLite::Database& connection) {
    connection.createFunction("revision_of", 2, true, nullptr, sql_revision_of);
    SQLite::Transaction transaction(connection, SQLite::TransactionBehavior::IMMEDIATE);
    for (std::size_t version = checked_version(connection); version < migrations().size();
         ++version) {
        connection.exec(migrations()[version]);
        connection.exec(fmt::format("PRAGMA user_version = {}; PRAGMA application_id = {}",
                                    version + 1, application_id));
    }
    transaction.commit();
}

/// In a file that SQLite removes by itself.
std::unique_ptr<SQLite::Database> migrated_copy(SQLite::Database& original) {
    auto copy =
        std::make_unique<SQLite::Database>("", SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
    SQLite::Backup(*copy, original).executeStep();
    migrate(*copy);
    return copy;
}

/// Returns `work()`, and turns its errors into StoreError with the path.
template <typename Work>
auto guarded(const std::filesystem::path& path, Work work) {
    try {
        return work();
    } catch (const std::runtime_error& error) {
        throw StoreError(fmt::format("database {}: {}", path.string(), error.what()));
    }
}

class FileRows final : public Rows {
public:
    FileRows(SQLite::Database& connection, const std::filesystem::path& path,
             const std::string& sql, const Values& values)
        : path_(path), statement_(connection, sql) {
        int index = 0;
        for (const Value& value : values) {
            std::visit([&](const auto& each) { bind(++index, each); }, value);
        }
        for (int column = 0; column < statement_.getColumnCount(); ++column) {
            add_column(statement_.getColumnName(column));
        }
    }

    bool next() override {
        return guarded(path_, [&] { return statement_.executeStep(); });
    }

    [[nodiscard]] Value at(int column) const override {
        const SQLite::Column value = statement_.getColumn(column);
        switch (value.getType()) {
        case SQLITE_INTEGER:
            return value.getInt64();
        case SQLITE_FLOAT:
            return value.getDouble();
        case SQLITE_TEXT:
            return value.getString();
        case SQLITE_BLOB:
            return Blob{value.getString()};
        default:
            return {};
        }
    }

private:
    void bind(int index, Null /*null*/) { statement_.bind(index); }

    void bind(int index, const Blob& blob) {
        statement_.bind(index, blob.bytes.data(), static_cast<int>(blob.bytes.size()));
    }

    template <typename Plain>
    void bind(int index, const Plain& value) {
        statement_.bind(index, value);
    }

    const std::filesystem::path& path_;
    SQLite::Statement statement_;
};

} // namespace

Database::Database(std::filesystem::path path, Access access) : path_(std::move(path)) {
    if (is_central(path_.string())) {
        throw StoreError("this command works on a station's own file, and not on PostgreSQL");
    }
    guarded(path_, [&] {
        if (access != Access::write && !std::filesystem::exists(path_)) {
            throw StoreError("there is no such file");
        }
        const int flags = access == Access::write ? SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE
                                                  : SQLite::OPEN_READONLY;
        connection_ = std::make_unique<SQLite::Database>(path_.string(), flags, busy_timeout_ms);
        const int version = checked_version(*connection_);
        if (access == Access::write) {
            use_write_ahead_log(*connection_);
            connection_->exec("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
            migrate(*connection_);
        } else if (version == 0) {
            throw StoreError("it holds no results");
        } else if (access == Access::read && version < std::ssize(migrations())) {
            connection_ = migrated_copy(*connection_);
        }
    });
}

Database::~Database() = default;

std::unique_ptr<Rows> Database::query(const std::string& sql, const Values& values) {
    return guarded(path_,
                   [&] { return std::make_unique<FileRows>(*connection_, path_, sql, values); });
}

void Database::write(const std::function<void()>& work) {
    // A savepoint, so that one write can be a part of a larger one.
    const bool is_outermost = sqlite3_get_autocommit(connection_->getHandle()) != 0;
    execute(is_outermost ? "BEGIN IMMEDIATE" : "SAVEPOINT part");
    try {
        work();
        execute(is_outermost ? "COMMIT" : "RELEASE part");
    } catch (...) {
        connection_->tryExec(is_outermost ? "ROLLBACK" : "ROLLBACK TO part; RELEASE part");
        throw;
    }
}

std::int64_t Database::last_key() const {
    return connection_->getLastInsertRowid();
}

std::string Database::now() {
    const auto row = query("SELECT strftime('%Y-%m-%dT%H:%M:%fZ', 'now') AS now", {});
    row->next();
    return row->text("now");
}

Database open_existing(const std::filesystem::path& path) {
    static_cast<void>(Database(path, Database::Access::as_it_is));
    return {path, Database::Access::write};
}

std::string new_id(std::string time) {
    time.resize(time.find('.'));
    std::erase_if(time, [](char letter) { return letter == '-' || letter == ':'; });
    std::random_device random;
    return fmt::format("{}Z-{:08x}{:08x}", time, random(), random());
}

} // namespace panelgate::records
