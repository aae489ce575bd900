#pragma once

#include "records/store/source.hpp"

struct pg_conn;

namespace panelgate::records {

/// `text` with whatever looks like a password left out.
std::string without_passwords(const std::string& text);

/// The PostgreSQL database that all stations send their records to. No message holds its password.
class Central final : public Source {
public:
    enum class Access { read, write };

    /// Brings older tables up to date, and for writing makes them if they are absent. Throws
    /// InputError for a malformed address, and otherwise StoreError.
    Central(const std::string& address, Access access);

    std::unique_ptr<Rows> query(const std::string& sql, const Values& values) override;

    void freeze() override { execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"); }

    /// Its database, host and port.
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    [[noreturn]] void fail(const std::string& why) const;
    void prepare(Access access);
    /// Zero for an empty database.
    int checked_version();
    /// All of it, or nothing.
    void migrate();

    std::unique_ptr<pg_conn, void (*)(pg_conn*)> connection_;
    std::string name_;
};

} // namespace panelgate::records
