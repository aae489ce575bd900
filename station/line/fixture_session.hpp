#pragma once

#include "records/store/stopping.hpp"
#include "station/line/live_run.hpp"
#include "station/line/store_cache.hpp"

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
        /// The one under way, or else the last, until the next scan that is taken.
        std::optional<LiveRun::View> run;
        std::string model;
        /// In a demonstration, one that fits the lot.
        std::string example_serial;
    };

    /// Where the fixture stands with the reference module.
    struct Reference {
        bool is_due;
        /// Empty unless it is locked.
        std::string lock_reason;
    };

    /// `site` and `store` must outlive it. Throws InputError for a faulty bench file.
    FixtureSession(Site::Fixture fixture, const Site& site, StoreCache& store);

    [[nodiscard]] const std::string& name() const { return fixture_.name; }

    [[nodiscard]] bool is_virtual() const { return is_virtual_; }

    /// It makes its own modules, and some of them bad.
    [[nodiscard]] bool is_demonstration() const { return virtual_kit(fixture_.bench).has_value(); }

    /// What was found at the start, before any run.
    void note_power(Power power);

    [[nodiscard]] View view() const;

    /// The open lots that this bench can inspect. Throws StoreError.
    [[nodiscard]] std::vector<records::Lot> lots() const;

    /// Null if the view has no lot. Throws StoreError.
    [[nodiscard]] std::shared_ptr<const records::LotStatus> lot_status(const View& view) const;

    /// Nothing unless the site requires a reference module. Throws StoreError.
    [[nodiscard]] std::optional<Reference> reference(const View& view) const;

    /// Lets it go on although the reference module failed, moved or is missing.
    void release(const records::Signature& signature, bool new_baseline);

    void sign_in(const std::string& badge);
    void sign_out();
    /// By name, or by its number among `lots`. An empty one goes back to choosing.
    void choose_lot(const std::string& name);
    void scan(const std::string& serial);
    void answer(std::optional<int> id, const std::string& text);
    void stop(const char* reason = records::stop_was_pressed);

    /// One line from a scanner or a keyboard, taken for whatever the stage calls for.
    void input(const std::string& line);

private:
    [[nodiscard]] Stage stage() const;
    void require_idle() const;
    void take_verdict_down();
    [[nodiscard]] std::optional<records::Lot> lot_named(const std::string& name) const;

    Site::Fixture fixture_;
    const Site& site_;
    StoreCache& store_;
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
    std::string example_serial_;
};

std::string_view to_string(FixtureSession::Stage stage);

} // namespace panelgate::station
