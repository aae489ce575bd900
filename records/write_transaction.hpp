#pragma once

#include <SQLiteCpp/Transaction.h>

namespace panelgate::records {

/// Takes the write lock at once. A transaction that takes it later cannot wait for it.
class WriteTransaction : public SQLite::Transaction {
public:
    explicit WriteTransaction(SQLite::Database& connection)
        : Transaction(connection, SQLite::TransactionBehavior::IMMEDIATE) {}
};

} // namespace panelgate::records
