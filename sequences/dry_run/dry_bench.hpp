#pragma once

#include "sequences/dry_run/dry_power.hpp"
#include "sequences/dry_run/dry_probes.hpp"

namespace panelgate::sequences {

/// Stands in for a bench while a procedure is gone through with nothing connected. It notes what
/// the wiring lacks, claims the instruments that are needed, and adds up the floor: the datasheet's
/// least times without any margin, the windows that are captured, and the times that the
/// instruments' profiles state. Commands, analysis and storage count as nothing.
class DryBench final : public fixtures::BenchControl,
                       private fixtures::PictureControl,
                       private instruments::Clock {
public:
    /// Begins with the instruments opening side by side, and the module off and discharged.
    /// Without a `bench`, only the outputs of `file` are checked. All must outlive it.
    DryBench(const specs::PanelSpec& spec, const fixtures::BenchFile& file,
             fixtures::Bench* bench = nullptr);

    Floor& floor() { return ledger_.floor; }

    [[nodiscard]] bool has_measured() const { return ledger_.has_measured; }

    fixtures::PowerControl& power() override { return power_; }

    fixtures::PictureControl& pictures() override { return *this; }

    fixtures::CaptureControl& probes() override { return probes_; }

    fixtures::Pacer& pacer() override { return pacer_; }

    [[nodiscard]] const fixtures::BenchFile& file() const override { return ledger_.file; }

    instruments::LightMeter::Reading
    light(std::string_view meter_name = fixtures::light_meter()) override;
    fixtures::Measured<fixtures::Volts> sense(std::string_view signal) override;
    void wait(const std::string& what, Seconds least, Seconds margin = {}) override;
    void require_resolution(const fixtures::Resolution& resolution) override;

    std::vector<fixtures::Lacking> attempt(const std::function<void()>& part) override {
        return ledger_.attempt(part);
    }

    void if_in_doubt(bool /*in_doubt*/, const std::function<void()>& work) override {
        ledger_.walk_through(work);
    }

private:
    void show(const fixtures::Pattern& pattern) override;
    void send(const fixtures::Pattern& pattern) override;
    void set_skew(std::size_t lane, Seconds delay) override;
    void set_timing(const specs::Timing& timing) override;
    void set_spread(fixtures::Percent depth, fixtures::Hertz rate) override;
    void change_video(const std::function<void(fixtures::Pictures&)>& check, bool changes = true);

    [[nodiscard]] Seconds now() const override { return ledger_.floor.total(); }

    /// Only a person is waited for through the pacer, and a dry run's answers at once.
    void sleep(Seconds duration) override {
        ledger_.floor.wait("the procedure waits", Cause::method, duration);
    }

    Ledger ledger_;
    DryPower power_{ledger_};
    DryProbes probes_{ledger_};
    fixtures::Cancellation never_;
    fixtures::Pacer pacer_{*this, never_};
    fixtures::Pattern shown_;
};

} // namespace panelgate::sequences
