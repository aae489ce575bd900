#pragma once

#include "instruments/instrument_error.hpp"
#include "tests/support/test_bench.hpp"

namespace panelgate::tests {

/// One driver on its emulator, with the reply to one query replaced at will.
template <typename Role>
class Driven {
public:
    explicit Driven(const std::string& name, const specs::Names& faults = {},
                    const specs::Names& choices = {}, simulator::Kit kit = simulator::Kit::lab)
        : rig(faults, "4709A12345678", lc470wud(), choices, kit) {
        for (const auto& installation : shipped().bench({"bench", rig.bench_text}).instruments) {
            if (installation.name == name) {
                driver_ = rig.make(installation);
            }
        }
        driver_->open();
    }

    Role* operator->() { return &dynamic_cast<Role&>(*driver_); }

    void answer(const std::string& query, const std::string& reply) {
        rig.on_response = [=](const std::string& line, simulator::Response& response) {
            if (line.starts_with(query)) {
                response.bytes = reply;
            }
        };
    }

    TestBench rig;

private:
    std::unique_ptr<instruments::Instrument> driver_;
};

template <typename Action>
std::optional<instruments::Failure> failure_of(Action action) {
    try {
        action();
    } catch (const instruments::InstrumentError& error) {
        return error.failure();
    }
    return std::nullopt;
}

} // namespace panelgate::tests
