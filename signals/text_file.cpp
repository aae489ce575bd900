#include "signals/text_file.hpp"

#include "signals/waveform.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <memory>
#include <system_error>

namespace panelgate::signals {
namespace {

constexpr std::size_t largest_file = std::size_t{1} << 30;

std::string read_bytes(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::array<char, 65536> block{};
    while (file.read(block.data(), block.size()).gcount() > 0) {
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > largest_file) {
            throw CaptureError(fmt::format("{}: over 1 GiB, the most that is read", path.string()));
        }
    }
    if (!file.eof()) {
        throw CaptureError(fmt::format("cannot read {}: {}", path.string(),
                                       std::generic_category().message(errno)));
    }
    return bytes;
}

std::string from_utf16(std::string bytes, const std::filesystem::path& path) {
    const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", "UTF-16"),
                                                            iconv_close);
    std::string text(bytes.size() * 2, '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    iconv(converter.get(), &in, &in_left, &out, &out_left);
    if (in_left != 0) {
        throw CaptureError(
            fmt::format("{}: damaged UTF-16 at byte {}", path.string(), bytes.size() - in_left));
    }
    text.resize(text.size() - out_left);
    return text;
}

void unify_line_endings(std::string& text) {
    std::size_t kept = 0;
    bool after_return = false;
    for (const char letter : text) {
        if (letter != '\n' || !after_return) {
            text[kept++] = letter == '\r' ? '\n' : letter;
        }
        after_return = letter == '\r';
    }
    text.resize(kept);
}

} // namespace

std::string read_text_file(const std::filesystem::path& path) {
    std::string text = read_bytes(path);
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        text = from_utf16(std::move(text), path);
    } else if (text.starts_with("\xEF\xBB\xBF")) {
        text.erase(0, 3);
    }
    if (const auto zero = text.find('\0'); zero != std::string::npos) {
        throw CaptureError(fmt::format("{}: not a text file (byte {} is zero); export it as CSV",
                                       path.string(), zero));
    }
    unify_line_endings(text);
    return text;
}

std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t");
    if (first == std::string_view::npos) {
        return {};
    }
    return text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

} // namespace panelgate::signals
