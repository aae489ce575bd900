#pragma once

#include "signals/formats/csv/layout.hpp"
#include "signals/waveform/bytes.hpp"

namespace panelgate::signals {

/// A file's rows are read in chunks of this many bytes, each by itself. A row belongs to the chunk
/// in which it starts.
inline constexpr std::size_t csv_chunk_size = std::size_t{1} << 19;

/// The rows of one chunk. Lines count from 0 at its start, since those before are not known yet.
struct CsvRows {
    struct Fault {
        std::size_t line;
        std::string why;
    };

    std::size_t count = 0;
    std::size_t lines = 0;
    /// One entry a row, and perhaps more after them. Without a time column the times are zero.
    std::vector<double> times;
    std::vector<std::uint32_t> row_lines;
    std::vector<std::vector<float>> channels;
    /// Reading stopped here.
    std::optional<Fault> fault;

    std::vector<char> text;
};

std::size_t count_chunks(const Bytes& text, const CsvLayout& layout);

void read_chunk(const Bytes& text, const CsvLayout& layout, std::size_t chunk, CsvRows& rows);

} // namespace panelgate::signals
