#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

namespace panelgate::records {

/// The files of a database that is open for writing: itself, its write-ahead log, and the log's
/// index. SQLite goes on writing to them when their names are gone.
class StoreFiles {
public:
    /// All three must exist. Throws StoreError.
    explicit StoreFiles(const std::filesystem::path& database);
    ~StoreFiles();
    StoreFiles(const StoreFiles&) = delete;
    StoreFiles& operator=(const StoreFiles&) = delete;

    /// What has become of a file that is no longer at its name; empty if all are.
    [[nodiscard]] std::string displacement() const;

    /// Runs `work` while no other thread or process of panelgate writes or checkpoints. SQLite's
    /// own locks let one connection commit while another starts a checkpoint, and in 3.7.0 to
    /// 3.51.2 that can lose the commit. Throws StoreBusy if the turn does not come in time.
    void in_turn(std::chrono::milliseconds patience, const std::function<void()>& work) const;

private:
    /// The device and the inode.
    using Identity = std::pair<std::uint64_t, std::uint64_t>;

    static std::optional<Identity> identity_of(const std::filesystem::path& path);

    std::vector<std::pair<std::filesystem::path, std::optional<Identity>>> files_;
    /// Of the log, which is the one file that SQLite takes no locks on.
    int log_ = -1;
};

/// Waits until a file's bytes, or the names in a folder, are on the disk. Throws StoreError.
void flush_to_disk(const std::filesystem::path& path);

} // namespace panelgate::records
