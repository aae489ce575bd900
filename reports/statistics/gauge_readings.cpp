#include "reports/statistics/gauge_readings.hpp"

#include "specs/input_error.hpp"
#include "text/cells.hpp"
#include "text/encoding.hpp"
#include "text/number_column.hpp"
#include "text/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

namespace panelgate::reports {
namespace {

using specs::InputError;

struct Layout {
    char separator;
    std::size_t width;
    std::size_t part;
    std::size_t appraiser;
    std::size_t value;
};

/// Nothing unless the line is the heading.
std::optional<Layout> layout_of(const std::string& line) {
    const std::string heading = text::lower_case(line);
    for (const char separator : {',', ';', '\t', '|'}) {
        const auto cells = text::split_cells(heading, separator);
        const auto column = [&](const specs::Names& names) {
            return static_cast<std::size_t>(std::ranges::find_first_of(cells, names) -
                                            cells.begin());
        };
        const Layout layout{separator, cells.size(), column({"part", "serial"}),
                            column({"appraiser", "operator"}), column({"value", "measurement"})};
        if (std::max({layout.part, layout.appraiser, layout.value}) < cells.size()) {
            return layout;
        }
    }
    return std::nullopt;
}

struct GaugeRow {
    std::string place;
    std::string part;
    std::string appraiser;
    std::string value;
};

/// Gives a name the letter case in which it was first seen.
class Spellings {
public:
    const std::string& of(const std::string& name) {
        return first_.try_emplace(text::lower_case(name), name).first->second;
    }

private:
    std::map<std::string, std::string> first_;
};

GaugeRow row_of(const std::string& line, const Layout& layout, const std::string& place) {
    const auto cells = text::split_cells(line, layout.separator);
    if (cells.size() > layout.width ||
        cells.size() <= std::max({layout.part, layout.appraiser, layout.value})) {
        throw InputError(fmt::format("{}: {} cells, where the heading has {}", place, cells.size(),
                                     layout.width));
    }
    if (cells[layout.part].empty() || cells[layout.appraiser].empty()) {
        throw InputError(place + ": the part or the appraiser is missing");
    }
    return {place, text::as_utf8(cells[layout.part]), text::as_utf8(cells[layout.appraiser]),
            std::string(cells[layout.value])};
}

std::vector<GaugeReading> readings_of(const std::vector<GaugeRow>& rows, char separator) {
    std::vector<std::string> values;
    std::ranges::transform(rows, std::back_inserter(values), &GaugeRow::value);
    const auto mark = text::find_decimal_mark(values, separator);
    Spellings parts;
    Spellings appraisers;
    std::vector<GaugeReading> readings;
    for (const GaugeRow& row : rows) {
        if (!mark && row.value.find(',') != std::string::npos) {
            throw InputError(
                fmt::format("{}: the comma in {} is ambiguous: it may mark decimals or "
                            "thousands; save the values with a decimal point",
                            row.place, text::in_quotes(row.value)));
        }
        const auto value = text::parse_grouped(row.value, mark.value_or('.'));
        if (!value || !std::isfinite(*value)) {
            throw InputError(
                fmt::format("{}: {} is not a number", row.place, text::in_quotes(row.value)));
        }
        readings.push_back({parts.of(row.part), appraisers.of(row.appraiser), *value});
    }
    return readings;
}

void require_one(const std::set<std::string>& found, std::string_view what,
                 std::string_view option) {
    if (found.size() > 1) {
        throw InputError(fmt::format("the readings are of several {}: '{}'; choose with {}", what,
                                     fmt::join(found, "', '"), option));
    }
}

} // namespace

GaugeData read_gauge_csv(const std::string& path) {
    constexpr std::size_t most_mebibytes = 16;
    GaugeData data{.title = std::filesystem::path(path).filename()};
    std::optional<Layout> layout;
    std::istringstream lines(text::read_text_file(path, most_mebibytes));
    std::vector<GaugeRow> rows;
    int number = 0;
    for (std::string line; std::getline(lines, line);) {
        ++number;
        if (const auto heading = layout_of(line)) {
            layout = heading;
        } else if (layout && !text::is_blank(line)) {
            rows.push_back(row_of(line, *layout, fmt::format("{}:{}", path, number)));
        }
    }
    if (!layout) {
        throw InputError(path + ": no line names the columns part, appraiser and value");
    }
    data.readings = readings_of(rows, layout->separator);
    return data;
}

GaugeData read_gauge_runs(records::Archive& archive, const GaugeQuery& query) {
    auto filter = query.runs;
    filter.only_sound = true;
    auto entries = archive.find(filter);
    std::map<std::string, int> runs_of;
    for (const auto& entry : entries) {
        ++runs_of[entry.run.serial];
    }
    std::erase_if(entries, [&](const auto& entry) { return runs_of[entry.run.serial] < 2; });

    GaugeData data;
    Spellings appraisers;
    std::set<std::string> models;
    std::set<std::string> conditions;
    std::set<std::string> benches;
    std::set<std::string> revisions;
    records::Archive::visit(entries, [&](const records::Run& run, records::Source& /*source*/) {
        bool taken = false;
        for (const auto& each : run.measurements()) {
            if (each.id != query.id || !each.value || each.claim != specs::Claim::equals ||
                each.condition != query.condition.value_or(each.condition)) {
                continue;
            }
            conditions.insert(each.condition);
            if (!std::exchange(taken, true)) {
                data.readings.push_back(
                    {run.serial, appraisers.of(query.by_station ? run.station : run.operator_name),
                     *each.value});
                data.example = each;
                data.is_virtual = run.is_virtual;
                models.insert(run.model);
                benches.insert(run.is_virtual ? "virtual" : "real");
                revisions.insert(run.revision);
            }
        }
    });
    if (data.readings.empty()) {
        throw InputError(fmt::format("no module has two sound runs that measured {}", query.id));
    }
    require_one(models, "models", "--model");
    require_one(conditions, "conditions", "--condition");
    require_one(benches, "kinds of bench", "--lot, --from or --to");
    require_one(revisions, "limit revisions", "--lot, --from or --to");
    data.title = fmt::format("{} of {}{}{}", query.id, *models.begin(),
                             conditions.begin()->empty() ? "" : ", ", *conditions.begin());
    return data;
}

} // namespace panelgate::reports
