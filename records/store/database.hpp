#pragma once

#include "records/store/source.hpp"

#include <filesystem>
#include <functional>

namespace SQLite {
class Database;
}

namespace panelgate::records {

/// An open results file.
class Database final : public Source {
public:
    enum class Access {
        /// An older file is migrated in a temporary copy.
        read,
        /// Read only, and in whichever version it is.
        as_it_is,
        /// Makes the file or brings its schema up to date, and makes each commit durable.
        write,
    };

    /// Throws StoreError; a file that is not ours, or is from a newer release, is left as it was.
    Database(std::filesystem::path path, Access access);
    ~Database() override;
    Database(const Database&) = delete;
    Database& operator=(const Database&) = delete;

    std::unique_ptr<Rows> query(const std::string& sql, const Values& values) override;

    void freeze() override { execute("BEGIN"); }

    /// Commits all that `work` writes, or nothing. It takes the write lock at once, as a
    /// transaction that takes it later cannot wait for it.
    void write(const std::function<void()>& work);

    /// Of the row that was inserted last.
    [[nodiscard]] std::int64_t last_key() const;

    /// UTC, as 2026-01-31T08:15:00.123Z.
    std::string now();

private:
    std::filesystem::path path_;
    std::unique_ptr<SQLite::Database> connection_;
};

/// For writing, but a mistyped path does not leave a new file behind.
Database open_existing(const std::filesystem::path& path);

/// Sorts by `time`, and the random part keeps different stations' ids apart.
std::string new_id(std::string time);

} // namespace panelgate::records
