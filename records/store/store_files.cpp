#include "records/store/store_files.hpp"

#include "records/store/source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <thread>

namespace panelgate::records {

StoreFiles::StoreFiles(const std::filesystem::path& database)
    : log_(open((database.string() + "-wal").c_str(), O_RDONLY | O_CLOEXEC)) {
    if (log_ < 0) {
        throw StoreError("cannot open its write-ahead log: " +
                         std::generic_category().message(errno));
    }
    for (const char* ending : {"", "-wal", "-shm"}) {
        const std::filesystem::path path = database.string() + ending;
        files_.emplace_back(path, identity_of(path));
    }
}

StoreFiles::~StoreFiles() {
    close(log_);
}

std::optional<StoreFiles::Identity> StoreFiles::identity_of(const std::filesystem::path& path) {
    struct stat status {};

    return stat(path.c_str(), &status) == 0 ? std::optional(Identity(status.st_dev, status.st_ino))
                                            : std::nullopt;
}

std::string StoreFiles::displacement() const {
    for (const auto& [path, identity] : files_) {
        if (const auto found = identity_of(path); !found || found != identity) {
            return fmt::format("{} was {} while it was in use", path.filename().string(),
                               found ? "replaced by another file" : "moved or deleted");
        }
    }
    return "";
}

void StoreFiles::in_turn(std::chrono::milliseconds patience,
                         const std::function<void()>& work) const {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (flock(log_, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR) {
            throw StoreError("cannot lock it: " + std::generic_category().message(errno));
        }
        if (std::chrono::steady_clock::now() > deadline) {
            throw StoreBusy("database is locked");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    try {
        work();
    } catch (...) {
        flock(log_, LOCK_UN);
        throw;
    }
    flock(log_, LOCK_UN);
}

void flush_to_disk(const std::filesystem::path& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    // Some file systems cannot sync a folder, and say so with EINVAL.
    const int error = descriptor < 0 || (fsync(descriptor) != 0 && errno != EINVAL) ? errno : 0;
    close(descriptor);
    if (error != 0) {
        throw StoreError(std::generic_category().message(error));
    }
}

} // namespace panelgate::records
