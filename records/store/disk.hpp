#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

namespace panelgate::records {

/// What a database lies on.
struct Disk {
    /// As statfs gives it.
    std::uint32_t file_system = 0;
    std::uint64_t free_bytes = 0;

    /// Its name, if the file system is known to be a network's; else empty.
    [[nodiscard]] std::string network_file_system() const;

    /// It has room for only a few days of a busy line.
    [[nodiscard]] bool is_nearly_full() const { return free_bytes < 2'000'000'000; }

    /// Each of these is empty if there is nothing to say.
    [[nodiscard]] std::string network_warning() const;
    [[nodiscard]] std::string space_warning() const;
};

/// The file need not exist. Nothing if its folder does not either.
std::optional<Disk> disk_of(const std::filesystem::path& database);

/// Those of the two warnings that apply.
std::vector<std::string> disk_warnings(const std::filesystem::path& database);

} // namespace panelgate::records
