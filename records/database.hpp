#pragma once

#include <filesystem>
#include <memory>
#include <stdexcept>

namespace SQLite {
class Database;
}

namespace panelgate::records {

/// The store could not be read or written. The message names the file and the cause.
class StoreError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An open results file.
class Database {
public:
    enum class Access { read, write };

    /// For writing, makes the file or brings its schema up to date, and makes each commit
    /// durable. Throws StoreError; a file that is not ours, or is from a newer release, is left
    /// as it was.
    Database(std::filesystem::path path, Access access);
    ~Database();
    Database(const Database&) = delete;
    Database& operator=(const Database&) = delete;

    /// Returns `work(connection)`, and turns SQLite's errors into StoreError.
    template <typename Work>
    auto with_connection(Work work) {
        try {
            return work(*connection_);
        } catch (const std::runtime_error&) {
            rethrow_with_path();
        }
    }

private:
    [[noreturn]] void rethrow_with_path() const;

    std::filesystem::path path_;
    std::unique_ptr<SQLite::Database> connection_;
};

} // namespace panelgate::records
