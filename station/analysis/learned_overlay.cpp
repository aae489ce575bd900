#include "station/analysis/learned_overlay.hpp"

#include "sequences/procedures/cold_lamps.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace panelgate::station {
namespace {

using Values = std::vector<double>;

constexpr std::string_view learned_mark =
    "# ---- From `panelgate bench learn`, which replaces all that follows.\n";

/// A few modules show less of their model's spread than there is. These shares are the least room
/// that is left beyond them.
constexpr double cold_share_room = 0.02;
constexpr double current_room = 0.15;

/// How much longer than the references a module's lamps may have been lit, and still count as cold.
constexpr double lit_seconds_room = 2;

/// A backlight draws less as it ages, so its least current holds only at first.
constexpr std::string_view before_aging = "backlight.lit_time < 5 min";

std::string limit_text(std::string_view id, specs::Quantity min, std::string_view when,
                       std::string_view source) {
    return fmt::format("\n[[limit]]\nid = \"{}\"\nmin = \"{}\"\n{}source = \"{}\"\n", id,
                       to_string(min, 3), when.empty() ? "" : fmt::format("when = \"{}\"\n", when),
                       source);
}

/// What lies beyond the outermost of a few values is about as wide as the gaps between them.
double gap_of(const Values& values) {
    const auto [least, most] = std::ranges::minmax(values);
    return (most - least) / static_cast<double>(values.size() - 1);
}

/// A module that reads this much reaches the datasheet's minimum, even if its lamps are as far
/// along as the quickest reference's were.
std::string cold_light_limit(const specs::PanelSpec& spec, const std::vector<records::Run>& runs,
                             std::string_view source) {
    Values shares;
    double longest_lit = 0;
    for (const records::Run& run : runs) {
        Values lights;
        for (const auto& each : run.measurements()) {
            if (each.id == sequences::luminance_row && each.value) {
                lights.push_back(*each.value);
            } else if (each.id == "backlight.lit_time" && lights.empty()) {
                longest_lit = std::max(longest_lit, each.value.value_or(0));
            }
        }
        if (lights.size() < 2) {
            return "";
        }
        shares.push_back(lights.front() / lights.back());
    }
    const double share = std::ranges::max(shares) + std::max(gap_of(shares), cold_share_room);
    if (share >= 1) {
        throw specs::InputError("the lamps of a reference module were already warm; let the "
                                "modules cool for half an hour");
    }
    return limit_text(
        sequences::cold_luminance_row,
        {share * spec.min_of(sequences::luminance_row).value, specs::units::luminance},
        fmt::format("backlight.lit_time < {:.1f} s", longest_lit + lit_seconds_room), source);
}

std::string least_current_limit(const specs::PanelSpec& spec, const specs::Load& load,
                                const std::vector<records::Run>& runs, std::string_view source) {
    Values currents;
    for (const records::Run& run : runs) {
        const auto all = run.measurements();
        const auto found = std::ranges::find_if(all, [&](const specs::Measurement& each) {
            return each.id == load.current_row && each.condition == load.pattern && each.value;
        });
        if (found == all.end()) {
            return "";
        }
        currents.push_back(found->value.value());
    }
    const double least = std::ranges::min(currents);
    const double min = least - std::max(current_room * least, gap_of(currents));
    const bool ages = spec.backlight && spec.backlight->rail == load.rail;
    return min <= 0 ? ""
                    : limit_text(load.current_row, {min, specs::units::ampere},
                                 ages ? before_aging : "", source);
}

bool has_site_limit(const specs::PanelSpec& spec, std::string_view id) {
    return std::ranges::any_of(
        spec.limits, [&](const specs::Limit& row) { return row.id == id && row.owner == "site"; });
}

} // namespace

specs::Names reference_sequences(const sequences::Plan& incoming, const specs::PanelSpec& spec) {
    sequences::Plan steps = incoming.fitted_to(spec);
    steps.teardown.clear();
    specs::Names names;
    std::ranges::transform(steps.sequences(), std::back_inserter(names),
                           &sequences::Sequence::name);
    if (sequences::has_cold_lamps(spec)) {
        names.emplace_back("stabilize");
    }
    return names;
}

std::string without_learned(const std::string& overlay) {
    return overlay.substr(0, overlay.find(learned_mark));
}

std::string learn_overlay(const specs::PanelSpec& spec, const std::vector<records::Run>& runs) {
    specs::Names serials;
    for (const records::Run& run : runs) {
        if (run.verdict != specs::Verdict::pass) {
            throw specs::InputError(fmt::format("{} is no reference, as its verdict is {}",
                                                run.serial, to_string(run.verdict)));
        }
        serials.push_back(run.serial);
    }
    if (runs.size() < fewest_references) {
        throw specs::InputError(
            fmt::format("learning takes at least {} reference modules", fewest_references));
    }
    const std::string source =
        fmt::format("Learned from {} {}reference modules", runs.size(),
                    std::ranges::any_of(runs, &records::Run::is_virtual) ? "virtual " : "");
    std::string learned;
    if (sequences::has_cold_lamps(spec) && !has_site_limit(spec, sequences::cold_luminance_row)) {
        learned += cold_light_limit(spec, runs, source);
    }
    for (const auto& load : spec.loads) {
        if (!has_site_limit(spec, load.current_row)) {
            learned += least_current_limit(spec, load, runs, source);
        }
    }
    if (learned.empty()) {
        throw specs::InputError("the runs hold neither a light nor a current to learn from");
    }
    std::string own =
        spec.overlay ? spec.overlay->text : fmt::format("format = 1\nmodel = \"{}\"", spec.model);
    own.erase(own.find_last_not_of('\n') + 1);
    return fmt::format("{}\n\n{}# The modules: {}\n{}", own, learned_mark, specs::join(serials),
                       learned);
}

} // namespace panelgate::station
