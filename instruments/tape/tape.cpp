#include "instruments/tape/tape.hpp"

#include "instruments/drivers/drivers.hpp"
#include "signals/waveform/bytes.hpp"

#include <fmt/format.h>

#include <algorithm>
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
    if (std::ranges::count(line, '\t') != 3) {
        return std::nullopt;
    }
    const auto fields = split_reply(line, '\t');
    const auto time = parse_reply_number(fields[0]);
    auto name = unescaped(fields[2]);
    auto bytes = unescaped(fields[3]);
    if (!time || *time < 0 || Seconds(*time) > tape_limits::latest_time || !name || !bytes) {
        return std::nullopt;
    }
    return TapeEntry{Seconds(*time), std::string(fields[1]), std::move(*name), std::move(*bytes)};
}

constexpr std::size_t tape_piece_size = 1 << 20;

/// Counts the lines, and so refuses a tape that is too large before any memory is spent on it.
std::size_t count_lines(const signals::Bytes& tape, const std::string& file) {
    const auto refuse = [&](std::size_t limit, std::string_view what) {
        throw ConfigurationError(
            fmt::format("{}: a recording has at most {} {}", file, limit, what));
    };
    if (tape.size() > tape_limits::most_bytes) {
        refuse(tape_limits::most_bytes, "bytes");
    }
    std::size_t lines = 0;
    std::size_t line_start = 0;
    std::vector<char> buffer;
    for (std::size_t offset = 0; offset < tape.size(); offset += tape_piece_size) {
        const std::string_view piece = tape.read(offset, tape_piece_size, buffer);
        for (std::size_t at = 0; at < piece.size(); ++at) {
            at = std::min(piece.find('\n', at), piece.size());
            if (offset + at - line_start > tape_limits::longest_line) {
                refuse(tape_limits::longest_line, "bytes on a line");
            }
            if (at < piece.size()) {
                line_start = offset + at + 1;
                ++lines;
            }
        }
        if (lines > tape_limits::most_entries + 1) {
            refuse(tape_limits::most_entries, "entries");
        }
    }
    return lines;
}

/// Mail and Windows may have added a carriage return.
std::string_view without_return(std::string_view line) {
    return line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0));
}

std::vector<TapeEntry> entries_of(const signals::Bytes& tape, const std::string& file) {
    std::string heading = tape.text(0, tape_heading.size() + 1);
    heading.resize(std::min(heading.find('\n'), heading.size()));
    if (std::string(without_return(heading)) + '\n' != tape_heading) {
        throw ConfigurationError(file + ": this is not a recording that this release can read");
    }
    std::vector<TapeEntry> entries;
    entries.reserve(count_lines(tape, file));
    std::string line;
    std::vector<char> buffer;
    for (auto offset = heading.size() + 1; offset < tape.size(); offset += tape_piece_size) {
        std::string_view piece = tape.read(offset, tape_piece_size, buffer);
        for (auto end = piece.find('\n'); end != std::string_view::npos; end = piece.find('\n')) {
            auto entry = parse_entry(without_return(line.append(piece.substr(0, end))));
            if (!entry) {
                throw ConfigurationError(
                    fmt::format("{}:{}: this line is damaged", file, entries.size() + 2));
            }
            entries.push_back(std::move(*entry));
            line.clear();
            piece.remove_prefix(end + 1);
        }
        line.append(piece);
    }
    return entries;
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
    return entries_of(signals::Bytes::of(std::string(text)), file);
}

std::vector<TapeEntry> read_tape(const std::string& path) {
    return entries_of(signals::Bytes::open(path), path);
}

} // namespace panelgate::instruments
