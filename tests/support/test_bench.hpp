#pragma once

#include "fixtures/bench/bench.hpp"
#include "instruments/roles/instrument.hpp"
#include "records/store/run.hpp"
#include "sequences/plans/plan.hpp"
#include "simulator/bench/rig.hpp"
#include "tests/support/fake_clock.hpp"
#include "tests/support/files.hpp"

#include <functional>

namespace panelgate::tests {

/// The real drivers and the real emulators, joined in memory under a fake clock. Only the logic
/// analyzer's driver is a stand-in, as libsigrok needs a socket and real time.
class TestBench : public instruments::Connector {
public:
    explicit TestBench(const specs::Names& faults = {}, const std::string& serial = "4709A12345678",
                       const specs::PanelSpec& panel = lc470wud(), const specs::Names& choices = {},
                       simulator::Kit kit = simulator::Kit::lab);

    std::unique_ptr<instruments::Instrument>
    make(const instruments::Installation& installation) override;

    /// Made at the first call, from `bench_text`.
    fixtures::Bench& bench();

    /// Lets the next call of `bench` start afresh, as a new process would.
    void end_process() { bench_.reset(); }

    /// A whole run, into the database at `database_path`.
    records::Run run_plan(const sequences::Plan& plan);

    records::Run run(const specs::Names& names) {
        return run_plan(shipped().plan(names).fitted_to(spec));
    }

    [[nodiscard]] std::string database_path() const { return scratch.path("results.db"); }

    /// One line straight to an emulator, past the station. Returns the reply.
    std::string tell(const std::string& instrument, const std::string& line);

    specs::Names energized() {
        rig.pass_time();
        return rig.world().monitor().energized(clock.now());
    }

    specs::Names abuses() { return rig.world().monitor().abuses(); }

    Scratch scratch;
    FakeClock clock;
    fixtures::Cancellation cancellation;
    specs::PanelSpec spec;
    simulator::Rig rig;
    std::string bench_text;
    sequences::Attendant nobody;
    sequences::Attendant* attendant = &nobody;

    /// Sees each line before its emulator does, and may change it.
    std::function<void(const std::string& instrument, std::string& line)> on_command;

    /// Sees each response before its driver does, and may change it.
    std::function<void(const std::string& line, simulator::Response&)> on_response;

    /// A driver gets at most this many bytes at a time.
    std::size_t piece_size = SIZE_MAX;
    /// Before each piece.
    Seconds piece_delay{};

    [[nodiscard]] simulator::Emulator& emulator(const std::string& instrument) const;

private:
    std::optional<fixtures::BenchFile> file_;
    std::optional<fixtures::Bench> bench_;
};

/// The ids with that verdict, each once.
specs::Names ids_with(const std::vector<specs::Measurement>& measurements, specs::Verdict verdict);

/// The first of that id and, if one is given, that condition. Throws if there is none.
specs::Measurement find(const std::vector<specs::Measurement>& measurements, const std::string& id,
                        const std::string& condition = "");

/// The same measurement's value; not-a-number if it has none.
double value_of(const std::vector<specs::Measurement>& measurements, const std::string& id,
                const std::string& condition = "");

} // namespace panelgate::tests
