#include "records/store/disk.hpp"

#include <fmt/format.h>
#include <linux/magic.h>
#include <sys/vfs.h>

#include <map>

namespace panelgate::records {

std::string Disk::network_file_system() const {
    const std::map<std::uint32_t, const char*> names{
        {NFS_SUPER_MAGIC, "NFS"},   {SMB_SUPER_MAGIC, "SMB"},
        {SMB2_SUPER_MAGIC, "SMB"},  {CIFS_SUPER_MAGIC, "SMB"},
        {CEPH_SUPER_MAGIC, "Ceph"}, {AFS_SUPER_MAGIC, "AFS"},
        {AFS_FS_MAGIC, "AFS"},      {CODA_SUPER_MAGIC, "Coda"},
        {V9FS_MAGIC, "9P"},         {FUSE_SUPER_MAGIC, "FUSE, as sshfs is"}};
    const auto found = names.find(file_system);
    return found == names.end() ? "" : found->second;
}

std::string Disk::network_warning() const {
    const std::string name = network_file_system();
    return name.empty() ? ""
                        : fmt::format("the database seems to be on a network file system ({}), "
                                      "where it can be corrupted; keep it on a local disk",
                                      name);
}

std::string Disk::space_warning() const {
    return is_nearly_full() ? fmt::format("the database's disk is nearly full: {} MB are left",
                                          free_bytes / 1'000'000)
                            : "";
}

std::optional<Disk> disk_of(const std::filesystem::path& database) {
    const auto folder = database.has_parent_path() ? database.parent_path() : ".";

    struct statfs status {};

    if (statfs(database.c_str(), &status) != 0 && statfs(folder.c_str(), &status) != 0) {
        return std::nullopt;
    }
    return Disk{static_cast<std::uint32_t>(status.f_type),
                status.f_bavail * static_cast<std::uint64_t>(status.f_bsize)};
}

std::vector<std::string> disk_warnings(const std::filesystem::path& database) {
    std::vector<std::string> warnings;
    if (const auto disk = disk_of(database)) {
        warnings = {disk->network_warning(), disk->space_warning()};
        std::erase(warnings, "");
    }
    return warnings;
}

} // namespace panelgate::records
