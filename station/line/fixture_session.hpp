#pragma once

#include "station/line/live_run.hpp"

namespace panelgate::station {

/// One fixture, and the operator at it: sign in, choose the lot, scan, and again. Any thread may
/// call it. A request that does not fit its stage throws Refusal, and changes nothing.
class FixtureSession {
public:
    enum class Stage { signed_out, choosing_lot, ready, running };

    /// What is known of the module's power.
    enum class Power { untouched, on, off, unconfirmed };

    struct View {
        Stage stage;
        Power power;
        std::string operator_name;
        std::string lot;
        /// The one under way, or else the last, until the next scan.
        std::optional<LiveRun::View> run;
    };

    /// `site` must outlive it. Throws InputError for a faulty bench file.
    FixtureSession(Site::Fixture fixture, const Site& site);

    [[nodiscard]] const std::string& name() const { return fixture_.name; }

    [[nodiscard]] bool is_virtual() const { return is_virtual_; }

    /// It makes its own modules, and some of them bad.
    [[nodiscard]] bool is_demonstration() const { return virtual_kit(fixture_.bench).has_value(); }

    [[nodiscard]] View view() const;

    /// The open lots that this bench can inspect. Throws StoreError.
    [[nodiscard]] std::vector<records::Lot> lots() const;

    void sign_in(const std::string& badge);
    void sign_out();
    /// By name, or by its number among `lots`. An empty one goes back to choosing.
    void choose_lot(const std::string& name);
    void scan(const std::string& serial);
    void answer(std::optional<int> id, const std::string& text);
    void stop(const char* reason = "the operator pressed Stop");

    /// One line from a scanner or a keyboard, taken for whatever the stage calls for.
    void input(const std::string& line);

private:
    [[nodiscard]] Stage stage() const;
    void require_idle();
    [[nodiscard]] std::optional<records::Lot> lot_named(const std::string& name) const;
    [[nodiscard]] specs::Names demonstration_faults(const std::string& serial) const;

    Site::Fixture fixture_;
    const Site& site_;
    bool is_virtual_ = true;
    /// Empty if the bench file does not say.
    std::string model_;

    mutable std::recursive_mutex mutex_;
    std::string operator_;
    std::optional<records::Lot> lot_;
    /// A scan was accepted, and its run is being set up.
    bool starting_ = false;
    const char* stop_while_starting_ = nullptr;
    std::unique_ptr<LiveRun> run_;
    Power power_before_ = Power::untouched;
    std::string last_serial_;
};

std::string_view to_string(FixtureSession::Stage stage);

} // namespace panelgate::station
