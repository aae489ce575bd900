#pragma once

#include "records/lots/reference_check.hpp"

#include <mutex>

namespace panelgate::station {

/// What the screens ask of the store several times a second, kept until some process commits to it.
/// Any thread may call it. Each call throws StoreError.
class StoreCache {
public:
    /// Opens nothing yet.
    explicit StoreCache(std::string path) : path_(std::move(path)) {}

    std::vector<records::Lot> open_lots();

    /// Throws InputError too.
    std::shared_ptr<const records::LotStatus> lot(const std::string& name);

    records::FixtureStanding fixture(const std::string& key, const std::string& model);

private:
    template <typename Value, typename Read>
    std::shared_ptr<const Value> remembered(const std::string& key, Read read);

    void forget_if_changed();

    std::string path_;
    std::mutex mutex_;
    std::optional<records::Database> database_;
    /// The file's inode, and SQLite's count of changes.
    std::pair<std::uint64_t, std::int64_t> version_;
    std::map<std::string, std::shared_ptr<const void>> values_;
};

} // namespace panelgate::station
