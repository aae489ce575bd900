#include "specs/not_tested.hpp"

#include <algorithm>

namespace panelgate::specs {

std::vector<NotTested> grouped(const std::vector<NotTested>& rows) {
    std::vector<NotTested> groups;
    for (const NotTested& row : rows) {
        const auto same = std::ranges::find_if(groups, [&](const NotTested& group) {
            return group.reason == row.reason && group.waiver == row.waiver;
        });
        if (same == groups.end()) {
            groups.push_back(row);
        } else {
            same->id += ", " + row.id;
        }
    }
    return groups;
}

} // namespace panelgate::specs
