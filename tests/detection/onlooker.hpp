#pragma once

#include "sequences/procedures/defect_entry.hpp"
#include "tests/support/test_bench.hpp"

namespace panelgate::tests {

/// An operator who misses nothing that the simulated screen shows.
class Onlooker final : public sequences::Attendant {
public:
    explicit Onlooker(TestBench& rig) : rig_(rig) {}

    [[nodiscard]] bool can_answer(const specs::Limit& row) const override {
        return sequences::is_picture(row) && !row.id.ends_with(".more");
    }

    std::optional<specs::Reading> ask(const specs::Limit& /*row*/,
                                      fixtures::Pacer& pacer) override {
        using simulator::Fault;
        static const std::map<Fault, std::string> entries{{Fault::line, "LINE 1 2"},
                                                          {Fault::dead_dots, "DARK 3 5"},
                                                          {Fault::mura, "MURA 1 9"},
                                                          {Fault::dark_area, "AREA 1 1"}};
        pacer.wait(Seconds(0.5));
        specs::Reading reading;
        for (const Fault seen : rig_.rig.world().screen().blemishes(rig_.clock.now())) {
            reading.note += (reading.note.empty() ? "" : "; ") + entries.at(seen);
        }
        return reading;
    }

private:
    TestBench& rig_;
};

} // namespace panelgate::tests
