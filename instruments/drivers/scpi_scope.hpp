#pragma once

#include "instruments/drivers/scpi_instrument.hpp"
#include "instruments/roles/scope.hpp"

namespace panelgate::instruments {

/// One family's words for what all scopes have. In a header, `{}` is the channel.
struct ScopeDialect {
    /// A setting that could change a reading, and what it must be.
    struct Mode {
        std::string header;
        std::string word;
    };

    /// A setting with two values.
    struct Choice {
        std::string header;
        std::string no;
        std::string yes;
    };

    std::vector<Mode> modes;
    std::vector<Mode> channel_modes;
    Choice shown;
    /// Without a header if the inputs are always 1 megohm.
    Choice fifty_ohms;
    Choice peak_detection;
    Choice trigger_rises;
    std::string channel_name;
    std::string trigger_source;
    std::string trigger_level;
    std::string trigger_force;
    std::string range;
    /// How many times the range fits on the screen: 1, or the number of divisions.
    double ranges_a_screen = 1;
    std::string offset;
    /// The offset is added to the signal, and so is minus the middle of the screen.
    bool adds_offset = false;
    /// Asks by how much the scope multiplies the volts at its connector, or else divides them.
    std::string probe_query;
    bool probe_is_gain = false;
};

/// Takes single shots with any scope, and confirms each setting. A family adds its dialect, its
/// time base, and how it starts and sends a record.
class ScpiScope : public ScpiInstrument, public Scope {
public:
    std::string open() override;
    [[nodiscard]] Ability ability() const override;
    void unload(const std::vector<int>& channels) override;
    Record set_up(const Setup& setup) override;
    void arm() override;
    bool finished() override;
    signals::Waveform fetch(int channel) override;

protected:
    /// One channel's samples of a byte each, and how they become what the screen shows.
    struct Trace {
        std::string codes;
        bool is_signed = false;
        /// Codes from these outward are clipped.
        int lowest_code = 0;
        int highest_code = 0;
        double volts_a_step = 0;
        double volts_at_zero = 0;
        Seconds start{};
        Seconds interval{};
    };

    /// `figures` are those that the family's profiles must have besides a scope's.
    ScpiScope(DriverParts parts, ScopeDialect dialect, const Profile::Keys& figures = {});

    /// Runs once it is identified, before any setting is read back.
    virtual void take_control() = 0;

    /// Brings it into the state in which it takes settings.
    virtual void allow_settings() = 0;

    /// Runs after the inputs are set. In peak detection, `points` counts both of a pair.
    virtual Record set_time_base(Seconds before, Seconds after, int points) = 0;
    virtual void start() = 0;

    // Each asks with `expect`, so the answer may be set after it has returned.
    virtual void check_armed(bool& armed) = 0;
    virtual void check_finished(bool& done) = 0;

    /// Of at least the window of `setup`.
    virtual Trace read_trace(int channel) = 0;

    [[nodiscard]] const Setup& setup() const { return setup_; }

    [[nodiscard]] bool detects_peaks() const;
    [[nodiscard]] std::string channel_name(int channel) const;

    /// Narrows what `ability` says.
    void know_bandwidth(Hertz bandwidth) { bandwidth_ = bandwidth; }

    // Each sends "header value", and confirms it with "header?". A word may come back in its long
    // form, and a number in any.
    void set_number(const std::string& header, double value, double tolerance);
    void set_word(const std::string& header, const std::string& word);

    /// The same, unless this driver has set it so already: most captures are like the last.
    void keep_word(const std::string& header, const std::string& word);

    /// The same for a range and the middle within it, which a scope may move when the range
    /// changes.
    void keep_span(const std::string& range_header, double range, const std::string& middle_header,
                   double middle, double middle_tolerance);

    void check_count(const std::string& codes, double announced);

    /// The ten numbers that Keysight's and Rigol's scopes describe a trace of bytes with.
    struct Preamble {
        double points;
        double x_increment;
        double x_origin;
        double x_reference;
        double y_increment;
        double y_origin;
        double y_reference;
    };

    Preamble ask_preamble(std::string_view query);

    /// The least of 1, 2, 5, 10 and so on that is at least `value`.
    static double next_step(double value);

    /// The samples of a record that cover the window of `setup`, counted from 0.
    struct Stretch {
        long first;
        long count;
    };

    Stretch stretch_of(Seconds start, Seconds interval, long points);

private:
    void keep_choice(const ScopeDialect::Choice& choice, bool yes, int channel = no_channel);
    void read_probe(int channel);
    void set_input(const Input& input);
    void set_trigger();
    signals::Waveform to_waveform(const Trace& trace, double attenuation);

    ScopeDialect dialect_;
    std::optional<Hertz> bandwidth_;
    std::optional<Hertz> sample_rate_;
    /// By channel: what the screen shows for a volt at the connector.
    std::map<int, double> attenuations_;
    Setup setup_;
    Record record_{};
    bool finished_ = false;
};

} // namespace panelgate::instruments
