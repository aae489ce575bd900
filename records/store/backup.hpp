#pragma once

#include <filesystem>

// Each function throws StoreError.
namespace panelgate::records {

/// `copy` must not exist, and appears whole or not at all. A station may write meanwhile.
void back_up(const std::filesystem::path& file, const std::filesystem::path& copy);

struct Restored {
    std::int64_t runs = 0;
    /// Where the file that was there has gone; empty if there was none.
    std::filesystem::path set_aside;
};

/// Puts a copy of `backup` at `file`, and deletes nothing. It refuses a damaged backup, and a
/// database that is in use.
Restored restore(const std::filesystem::path& backup, const std::filesystem::path& file);

} // namespace panelgate::records
