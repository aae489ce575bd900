#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>

namespace panelgate::text {

/// A file that appears whole or not at all. Every function throws FileError.
class OutputFile {
public:
    explicit OutputFile(std::filesystem::path path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    void write(std::string_view text);
    void finish();

private:
    void check() const;

    std::filesystem::path path_;
    /// Empty for a pipe or a device, which is written to directly.
    std::filesystem::path draft_;
    std::ofstream stream_;
};

/// The same, for a text that is at hand.
void write_file(const std::filesystem::path& path, std::string_view text);

} // namespace panelgate::text
