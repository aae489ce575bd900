#include "text/output_file.hpp"

#include "text/file_error.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace panelgate::text {

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)) {
    std::error_code ignored;
    const auto status = std::filesystem::symlink_status(path_, ignored);
    if (!exists(status) || is_regular_file(status)) {
        draft_ = fmt::format("{}.{}.part", path_.string(), ::getpid());
    }
    stream_.open(draft_.empty() ? path_ : draft_, std::ios::binary);
    check();
}

OutputFile::~OutputFile() {
    std::error_code ignored;
    std::filesystem::remove(draft_, ignored);
}

void OutputFile::write(std::string_view text) {
    stream_ << text;
    check();
}

void OutputFile::finish() {
    stream_.close();
    if (stream_ && !draft_.empty() && std::rename(draft_.c_str(), path_.c_str()) != 0) {
        stream_.setstate(std::ios::failbit);
    }
    check();
}

void OutputFile::check() const {
    if (!stream_) {
        throw FileError(fmt::format("cannot write {}: {}", path_.string(),
                                    std::generic_category().message(errno)));
    }
}

void write_file(const std::filesystem::path& path, std::string_view text) {
    OutputFile file(path);
    file.write(text);
    file.finish();
}

} // namespace panelgate::text
