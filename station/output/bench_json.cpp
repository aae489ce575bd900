#include "station/output/bench_json.hpp"

#include "station/output/json_parts.hpp"

namespace panelgate::station {

std::string plan_json(const sequences::Plan& plan, const sequences::Floor& floor) {
    return print(
        {{"plan", plan.name},
         {"model", floor.spec.model},
         {"sequences", array_of(plan.sequences(), [](const auto* each) { return each->name; })},
         {"floor_s", floor.total().count()},
         {"items", array_of(floor.items(), [](const sequences::FloorItem& item) {
              return Json{{"step", item.step},
                          {"what", item.what},
                          {"count", item.count},
                          {"time_s", item.time.count()}};
          })}});
}

std::string bench_check_json(const fixtures::BenchCheck& findings) {
    const auto instrument_object = [](const fixtures::BenchCheck::Instrument& each) {
        return Json{{"name", each.installation.name},
                    {"address", each.installation.address.text()},
                    {"identity", or_null(each.identity)},
                    {"needed", each.needed},
                    {"calibrated_until", or_null(each.installation.calibrated_until)}};
    };
    return print({{"fit", findings.problems.empty()},
                  {"instruments", array_of(findings.instruments, instrument_object)},
                  {"problems", findings.problems},
                  {"remarks", findings.remarks}});
}

std::string wiring_json(const std::vector<Wire>& wires) {
    return print({{"wires", array_of(wires, [](const Wire& wire) {
                       return Json{{"signal", wire.signal},
                                   {"pins", or_null(wire.pins)},
                                   {"use", wire.use},
                                   {"instrument", or_null(wire.instrument)},
                                   {"channel", or_null(wire.channel)}};
                   })}});
}

std::string power_off_json(const specs::Names& still_on) {
    return print({{"powered_down", still_on.empty()}, {"problems", still_on}});
}

std::string delays_json(
    const std::vector<std::pair<std::string, fixtures::Measured<fixtures::Seconds>>>& delays) {
    return print({{"probes", array_of(delays, [](const auto& each) {
                       return Json{{"signal", each.first},
                                   {"delay_s", each.second.value.count()},
                                   {"uncertainty_s", each.second.uncertainty.count()}};
                   })}});
}

} // namespace panelgate::station
