#pragma once

#include "records/lots/lot_status.hpp"
#include "station/executive/answers.hpp"
#include "station/executive/executive.hpp"
#include "station/executive/setup.hpp"

namespace panelgate::station {

/// What is empty comes from the lot or the site, or is done without.
struct Order {
    specs::Names plan;
    SetupOptions setup;
    std::string serial;
    std::string database;
    std::string lot;
    std::string operator_name;
    std::string rule;
    std::string answers;
    bool is_reference = false;
    /// The reason for running with an instrument that is past its calibration date.
    std::string calibration_override;
    /// The console's name for the bench.
    std::string fixture;
    /// The lot was chosen from those that are open, and so is never just a label.
    bool lot_must_exist = false;
    // Files to write.
    std::string tape;
    std::string timeline;
};

/// One module's way through the station, from an order to a stored verdict.
class Inspection {
public:
    /// Checks everything, and takes the bench. It powers nothing, and contacts no instrument.
    /// `site` must outlive it. Throws InputError, CaptureError or StoreError.
    Inspection(const Order& order, const Site& site, const fixtures::Cancellation& cancellation);
    ~Inspection();
    Inspection(const Inspection&) = delete;
    Inspection& operator=(const Inspection&) = delete;

    [[nodiscard]] const specs::PanelSpec& spec() const;

    /// From the order's file.
    [[nodiscard]] const Answers& answers() const;

    /// Once only. Throws as `execute` does.
    records::Run perform(sequences::Attendant& attendant, RunObserver& observer);

    /// As it stands now; nothing if the run is in no lot that was opened. Throws StoreError.
    std::optional<records::LotStatus> lot_status();

private:
    struct Parts;

    std::unique_ptr<Parts> parts_;
};

} // namespace panelgate::station
