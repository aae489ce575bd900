#include "instruments/tape/tape.hpp"

#include "instruments/drivers/drivers.hpp"

#include <fmt/format.h>

#include <charconv>

namespace panelgate::instruments {
namespace {

void append_escaped(std::string& line, std::string_view bytes) {
    constexpr std::string_view digits = "0123456789abcdef";
    for (const unsigned char code : bytes) {
        if (code >= ' ' && code <= '~' && code != '\\') {
            line += static_cast<char>(code);
        } else {
            line += {'\\', 'x', digits[code / 16], digits[code % 16]};
        }
    }
}

std::optional<std::string> unescaped(std::string_view text) {
    std::string bytes;
    for (auto at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
        unsigned char code = 0;
        const char* escape = text.data() + at;
        if (text.size() - at < 4 || escape[1] != 'x' ||
            std::from_chars(escape + 2, escape + 4, code, 16).ptr != escape + 4) {
            return std::nullopt;
        }
        bytes.append(text.substr(0, at)).push_back(static_cast<char>(code));
        text.remove_prefix(at + 4);
    }
    return bytes.append(text);
}

std::optional<TapeEntry> parse_entry(std::string_view line) {
    const auto fields = split_reply(line, '\t');
    if (fields.size() != 4) {
        return std::nullopt;
    }
    const auto time = parse_reply_number(fields[0]);
    auto name = unescaped(fields[2]);
    auto bytes = unescaped(fields[3]);
    if (!time || !name || !bytes) {
        return std::nullopt;
    }
    return TapeEntry{Seconds(*time), std::string(fields[1]), std::move(*name), std::move(*bytes)};
}

} // namespace

std::string to_line(const TapeEntry& entry) {
    std::string line = fmt::format("{:.6f}\t{}\t", entry.time.count(), entry.kind);
    append_escaped(line, entry.name);
    line += '\t';
    append_escaped(line, entry.bytes);
    return line + '\n';
}

std::vector<TapeEntry> parse_tape(std::string_view text, const std::string& file) {
    auto lines = split_reply(text, '\n');
    for (auto& line : lines) {
        // Mail and Windows may have added these.
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    }
    if (std::string(lines.front()) + '\n' != tape_heading) {
        throw ConfigurationError(file + ": this is not a recording that this release can read");
    }
    std::vector<TapeEntry> entries;
    for (std::size_t i = 1; i + 1 < lines.size(); ++i) {
        auto entry = parse_entry(lines[i]);
        if (!entry) {
            throw ConfigurationError(fmt::format("{}:{}: this line is damaged", file, i + 1));
        }
        entries.push_back(std::move(*entry));
    }
    return entries;
}

} // namespace panelgate::instruments
