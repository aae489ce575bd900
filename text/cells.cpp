#include "text/cells.hpp"

#include "text/words.hpp"

namespace panelgate::text {

Cells split_cells(std::string_view line, char separator) {
    Cells cells;
    bool quoted = false;
    std::size_t begin = 0;
    for (std::size_t i = 0; i <= line.size(); ++i) {
        if (i < line.size() && (quoted || line[i] != separator)) {
            quoted = quoted != (line[i] == '"');
            continue;
        }
        auto cell = trimmed(line.substr(begin, i - begin));
        if (cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"')) {
            cell = trimmed(cell.substr(1, cell.size() - 2));
        }
        if (separator != ' ' || !cell.empty()) {
            cells.push_back(cell);
        }
        begin = i + 1;
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return cells;
}

bool is_blank(std::string_view line) {
    return line.find_first_not_of(" \t\r\n,;|\"\x1A") == std::string_view::npos;
}

std::optional<double> parse_cell(std::string_view cell) {
    return parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
}

} // namespace panelgate::text
