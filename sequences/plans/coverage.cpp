#include "sequences/plans/coverage.hpp"

#include "sequences/plans/catalogue.hpp"

#include <fmt/format.h>

#include <array>

namespace panelgate::sequences {
namespace {

using How = Coverage::How;

std::string numbers_of(const specs::Limit& row) {
    specs::Names parts;
    if (row.min) {
        parts.push_back("min " + row.min->text());
    }
    if (row.typ) {
        parts.push_back("typ " + to_string(*row.typ));
    }
    if (row.max) {
        parts.push_back("max " + row.max->text());
    }
    return specs::join(parts);
}

Coverage cover(const specs::PanelSpec& spec, const specs::Limit& row) {
    Coverage entry{row.id, row.title, numbers_of(row), row.source};
    specs::Names guarded;
    for (const auto& output : spec.outputs) {
        if (output.rating_row == row.id) {
            guarded.push_back(output.name);
        }
    }
    if (!guarded.empty()) {
        entry.how = How::gate;
        entry.detail = specs::join(guarded);
    } else if (!row.measured_by.empty()) {
        if (!specs::contains(sequence_names(&spec), row.measured_by)) {
            throw specs::InputError(
                fmt::format("{}: the 'by' of {}: {}", spec.document.name, row.id,
                            specs::unknown_name("sequence for this model", row.measured_by,
                                                sequence_names(&spec))));
        }
        entry.how = row.measured_by == "operator" ? How::operator_entry : How::sequence;
        entry.detail = row.measured_by;
    }
    return entry;
}

} // namespace

std::string_view to_string(How how) {
    constexpr std::array names{"sequence", "gate", "operator", "unreachable", "unaccounted"};
    return names.at(static_cast<std::size_t>(how));
}

std::vector<Coverage> coverage_of(const specs::PanelSpec& spec) {
    std::vector<Coverage> entries;
    for (const auto& row : spec.limits) {
        if (auto entry = cover(spec, row); row.owner == "datasheet") {
            entries.push_back(std::move(entry));
        }
    }
    for (const auto& [title, value, source, reason] : spec.unreachable) {
        entries.push_back({"", title, value, source, How::unreachable, reason});
    }
    return entries;
}

} // namespace panelgate::sequences
