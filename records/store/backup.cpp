#include "records/store/backup.hpp"

#include "records/store/maintenance.hpp"
#include "records/store/store_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>

namespace panelgate::records {
namespace {

namespace fs = std::filesystem;

constexpr std::array endings_of_store_files{"", "-wal", "-shm", "-journal"};

/// A whole copy of a database, on the disk beside the name that it is meant for.
class Draft {
public:
    explicit Draft(const fs::path& name)
        : name_(fs::absolute(name)), path_(fmt::format("{}.{}.part", name_.string(), getpid())) {}

    ~Draft() {
        std::error_code ignored;
        fs::remove(path_, ignored);
    }

    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    void fill_from(Database& database) {
        database.execute("VACUUM INTO ?", {path_.string()});
        flush_to_disk(path_);
    }

    /// Root may restore the service's database, and the service must still be able to write.
    void give_to_owner_of(const fs::path& model) const {
        struct stat status {};

        if (geteuid() == 0 && stat(model.c_str(), &status) == 0 &&
            chown(path_.c_str(), status.st_uid, status.st_gid) != 0) {
            throw StoreError("cannot give it its owner: " + std::generic_category().message(errno));
        }
    }

    void publish() {
        fs::rename(path_, name_);
        flush_to_disk(name_.parent_path());
    }

private:
    fs::path name_;
    fs::path path_;
};

/// Every connection keeps a lock on the file and on the log's index, also if one of them is gone.
bool is_in_use(const fs::path& file) {
    return std::ranges::any_of(std::array{"", "-shm"}, [&](const char* ending) {
        const int descriptor = open((file.string() + ending).c_str(), O_RDONLY | O_CLOEXEC);

        struct flock whole {
            .l_type = F_WRLCK, .l_whence = SEEK_SET
        };

        const bool is_locked =
            fcntl(descriptor, F_OFD_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;
        close(descriptor);
        return is_locked;
    });
}

fs::path unused_name_beside(const fs::path& file) {
    for (int number = 1;; ++number) {
        const std::string name = fmt::format("{}.before-restore-{}", file.string(), number);
        if (std::ranges::none_of(endings_of_store_files,
                                 [&](const char* ending) { return fs::exists(name + ending); })) {
            return name;
        }
    }
}

/// The log goes with its file: it holds records of that, and would corrupt any other.
fs::path set_aside(const fs::path& file) {
    const fs::path aside = unused_name_beside(file);
    const bool was_there = fs::exists(file);
    for (const char* ending : endings_of_store_files) {
        if (fs::exists(file.string() + ending)) {
            fs::rename(file.string() + ending, aside.string() + ending);
        }
    }
    return was_there ? aside : "";
}

} // namespace

void back_up(const fs::path& file, const fs::path& copy) {
    Database database(file, Database::Access::as_it_is);
    if (std::error_code unusable; fs::exists(copy, unusable)) {
        throw StoreError(
            fmt::format("{} exists already, and a backup replaces nothing", copy.string()));
    }
    try {
        Draft draft(copy);
        draft.fill_from(database);
        draft.publish();
    } catch (const std::runtime_error& cause) {
        throw StoreError(fmt::format("cannot make the backup {}: {}", copy.string(), cause.what()));
    }
}

Restored restore(const fs::path& backup, const fs::path& file) {
    try {
        if (is_central(file.string())) {
            throw StoreError("this command works on a station's own file, and not on PostgreSQL");
        }
        // SQLite keeps the log beside the file that a link leads to.
        const fs::path target = fs::weakly_canonical(fs::absolute(file));
        if (target == fs::weakly_canonical(fs::absolute(backup))) {
            throw StoreError("it is the database itself");
        }
        if (fs::exists(target) && !fs::is_regular_file(target)) {
            throw StoreError(file.string() + " is not a file");
        }
        const Health health = check_health(backup);
        if (!health.problems.empty()) {
            throw StoreError("it is damaged: " + health.problems.front());
        }
        Database database(backup, Database::Access::as_it_is);
        Draft draft(target);
        draft.fill_from(database);
        draft.give_to_owner_of(fs::exists(target) ? target : target.parent_path());
        if (is_in_use(target)) {
            throw StoreError(file.string() + " is in use; end the console and every run first");
        }
        Restored restored{health.runs, set_aside(target)};
        draft.publish();
        return restored;
    } catch (const std::runtime_error& cause) {
        throw StoreError(fmt::format("cannot restore {}: {}", backup.string(), cause.what()));
    }
}

} // namespace panelgate::records
