#include "station/output/capture_text.hpp"

#include "specs/quantity.hpp"
#include "station/output/table.hpp"

#include <fmt/format.h>

namespace panelgate::station {
namespace {

namespace units = specs::units;

std::string show(double value, specs::Unit unit) {
    return to_string(specs::Quantity{value, unit});
}

std::string show_level(double value, const std::string& unit) {
    if (unit == "V" || unit == "A") {
        return show(value, specs::parse_unit(unit));
    }
    return fmt::format("{:.4g}{}{}", value, unit.empty() ? "" : " ", unit);
}

} // namespace

void print_channels(Terminal& out, const std::vector<signals::ChannelSummary>& channels) {
    Table table({"channel", "kind", ">samples", ">interval", ">duration", ">min", ">max",
                 ">rising edges", ">frequency", ">duty"});
    for (const auto& channel : channels) {
        const auto& timing = channel.pulses.timing;
        table.add({{channel.name},
                   {channel.is_logic ? "logic" : "analog"},
                   {std::to_string(channel.samples)},
                   {channel.interval ? show(channel.interval->count(), units::second) : ""},
                   {show(channel.duration.count(), units::second)},
                   {show_level(channel.range.lowest, channel.unit)},
                   {show_level(channel.range.highest, channel.unit)},
                   {std::to_string(channel.pulses.rising_edges)},
                   {timing ? show(timing->frequency.value.count(), units::hertz) : ""},
                   {timing ? show(timing->duty.value.count(), units::percent) : ""}});
    }
    table.print(out);
}

} // namespace panelgate::station
