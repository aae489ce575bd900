#include "specs/panel_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::specs {
namespace {

template <typename Part>
Part required(const PanelSpec& spec, const std::optional<Part>& part, std::string_view what) {
    if (!part) {
        throw InputError(fmt::format("{}: the spec has no {}", spec.document.name, what));
    }
    return *part;
}

template <typename Section>
const Section& section(const PanelSpec& spec, const std::optional<Section>& part,
                       std::string_view name) {
    if (!part) {
        throw InputError(fmt::format("{}: the spec has no [{}] section", spec.document.name, name));
    }
    return *part;
}

} // namespace

const Limit* PanelSpec::find_limit(std::string_view id) const {
    const auto found = std::ranges::find(limits, id, &Limit::id);
    return found == limits.end() ? nullptr : &*found;
}

const Limit& PanelSpec::limit(std::string_view id) const {
    if (const auto* row = find_limit(id)) {
        return *row;
    }
    throw InputError(fmt::format("{}: the spec has no limit '{}'", document.name, id));
}

void PanelSpec::require_limits(const Names& ids) const {
    for (const auto& id : ids) {
        static_cast<void>(limit(id));
    }
}

Quantity PanelSpec::min_of(std::string_view id) const {
    return required(*this, limit(id).fixed_min(), fmt::format("fixed min for '{}'", id));
}

Quantity PanelSpec::typ_of(std::string_view id) const {
    return required(*this, limit(id).typ, fmt::format("typ for '{}'", id));
}

Quantity PanelSpec::max_of(std::string_view id) const {
    return required(*this, limit(id).fixed_max(), fmt::format("fixed max for '{}'", id));
}

const Output& PanelSpec::output(std::string_view name) const {
    const auto found = std::ranges::find(outputs, name, &Output::name);
    if (found == outputs.end()) {
        throw InputError(fmt::format("{}: the spec has no output '{}'", document.name, name));
    }
    return *found;
}

const Video& PanelSpec::required_video() const {
    return section(*this, video, "video");
}

const Backlight& PanelSpec::required_backlight() const {
    return section(*this, backlight, "backlight");
}

const Dimming& PanelSpec::required_dimming() const {
    return section(*this, dimming, "dimming");
}

Quantity PanelSpec::least_time(std::string_view id) const {
    const Quantity zero{0, units::second};
    return id.empty() ? zero : limit(id).fixed_min().value_or(zero);
}

double PanelSpec::rise_share(const Output& rail) const {
    const auto* row = find_limit(rail.rise_row);
    if (row == nullptr || !row->interval) {
        return 0.8;
    }
    return (row->interval->to.fraction - row->interval->from.fraction) * row->interval->scale;
}

Names PanelSpec::signals() const {
    Names names;
    for (const auto& each : outputs) {
        names.push_back(each.signal);
        if (!each.current_signal.empty()) {
            names.push_back(each.current_signal);
        }
    }
    if (video) {
        names.push_back(video->clock_signal);
        names.insert(names.end(), video->lanes.begin(), video->lanes.end());
    }
    if (backlight && !backlight->status_signal.empty()) {
        names.push_back(backlight->status_signal);
    }
    return names;
}

Unit PanelSpec::unit_of_signal(std::string_view signal) const {
    const bool is_current =
        std::ranges::find(outputs, signal, &Output::current_signal) != outputs.end();
    return is_current ? units::ampere : units::volt;
}

} // namespace panelgate::specs
