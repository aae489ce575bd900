#pragma once

#include "instruments/units.hpp"
#include "signals/measures/colour.hpp"
#include "signals/waveform/waveform.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// What the station asks of each kind of instrument, whoever made it. Every call throws
// InstrumentError rather than do nothing, and a setter returns only once the setting has been
// read back. Channels count from 1.

namespace panelgate::instruments {

class Instrument {
public:
    virtual ~Instrument() = default;

    /// Connects, checks that this is the expected instrument, and returns its identity.
    /// Changes no output.
    virtual std::string open() = 0;

    /// Sends one line as it is. Returns the reply to a query, and otherwise nothing.
    virtual std::string pass_on(const std::string& line) = 0;
};

class Supply : public virtual Instrument {
public:
    struct Rating {
        Volts voltage;
        Amperes current;
        /// The two are equal for a supply whose slew cannot be set.
        VoltsPerSecond slowest;
        VoltsPerSecond fastest;
    };

    virtual Rating rating(int channel) = 0;
    /// How long an output takes to fall from there, once it is off; zero if that is not known.
    [[nodiscard]] virtual Seconds fall_time(Volts level) const = 0;
    /// Sets the current limit, and arms the supply's own protection against voltage and current.
    virtual void protect(int channel, Volts trip_above, Amperes current_limit) = 0;
    virtual void set_voltage(int channel, Volts level, VoltsPerSecond slew) = 0;
    virtual void set_output(int channel, bool on) = 0;
    virtual bool is_on(int channel) = 0;
    virtual Measured<Volts> measure_voltage(int channel) = 0;
    virtual Measured<Amperes> measure_current(int channel) = 0;

    /// Goes to `level` for `duration` and back, on the supply's own timer if it has one.
    virtual void pulse(int channel, Volts level, Seconds duration, VoltsPerSecond slew) = 0;
};

class Scope : public virtual Instrument {
public:
    /// The span of the screen, at the scope's input.
    struct Input {
        int channel;
        Volts low;
        Volts high;
    };

    struct Trigger {
        int channel;
        Volts level;
        bool rising;
    };

    struct Setup {
        std::vector<Input> inputs;
        /// Without one, the scope captures whatever is there.
        std::optional<Trigger> trigger;
        Seconds before;
        Seconds after;
        int points;
    };

    /// The rate is with two channels in use. What the profile does not state is zero.
    struct Ability {
        int channels;
        Hertz sample_rate;
        Hertz bandwidth;
    };

    [[nodiscard]] virtual Ability ability() const = 0;

    /// Stops the scope, and makes the settings for the next `arm`.
    virtual void set_up(const Setup& setup) = 0;

    /// Returns once a trigger would be caught.
    virtual void arm() = 0;
    virtual bool finished() = 0;

    /// Time zero is the trigger.
    virtual signals::Waveform fetch(int channel) = 0;
};

class LogicAnalyzer : public virtual Instrument {
public:
    /// Starts to record at once, and abandons any earlier recording.
    virtual void start(Hertz rate, Seconds duration) = 0;
    virtual bool finished() = 0;

    /// Samples are 0 or 1, and time zero is the first.
    virtual signals::Waveform fetch(int channel) = 0;
};

class PwmGenerator : public virtual Instrument {
public:
    struct Setting {
        Hertz frequency;
        Percent duty;
        Volts low;
        Volts high;
    };

    /// Also switches the output on. At 100 % duty the output is steady.
    virtual void drive(int channel, const Setting& setting) = 0;
    virtual void stop(int channel) = 0;
    virtual bool is_driving(int channel) = 0;
};

class PatternGenerator : public virtual Instrument {
public:
    /// Clocks and lines are those of one port.
    struct Format {
        Hertz clock;
        int ports;
        int bits;
        bool mini_lvds;
        bool jeida;
        int active_clocks;
        int total_clocks;
        int sync_clocks;
        int back_clocks;
        int active_lines;
        int total_lines;
        int sync_lines;
        int back_lines;
    };

    struct Pattern {
        /// A mosaic has 8 by 6 blocks and stripes are one line high; the rest is black.
        enum class Shape { solid, mosaic, stripes };

        Shape shape = Shape::solid;
        /// Red, green and blue.
        std::array<int, 3> colour{};
        /// If `dwell` is not zero, the picture changes to this gray and back at that interval.
        int other_gray = 0;
        Seconds dwell{};

        bool operator==(const Pattern&) const = default;
    };

    /// Sweeps the clock by `depth` to either side; zero stops that.
    virtual void set_spread(Percent depth, Hertz rate) = 0;
    virtual void set_format(const Format& format) = 0;
    virtual void show(const Pattern& pattern) = 0;

    /// Delays a data lane against the clock, on every port.
    virtual void set_skew(int lane, Seconds delay) = 0;
    virtual void set_video(bool on) = 0;
    virtual bool is_sending() = 0;
};

/// Logic outputs.
class ControlLines : public virtual Instrument {
public:
    virtual void raise(int line, Volts level) = 0;
    virtual void lower(int line) = 0;
    virtual bool is_high(int line) = 0;
};

/// Reads steady voltages: a multimeter, or a generator's sense inputs.
class Voltmeter : public virtual Instrument {
public:
    virtual Measured<Volts> sense(int input) = 0;
};

/// Repeats one frame of bytes on clock and data lines, after a sync pulse in every video frame.
class SerialLink : public virtual Instrument {
public:
    virtual void send_frames(const std::vector<std::uint8_t>& frame, Hertz clock, Volts level) = 0;
    virtual void stop_frames() = 0;
    virtual bool is_sending_frames() = 0;
};

/// Feeds bare lamps or LED strings, each channel at a set current. Values of a lamp are RMS.
class CurrentDriver : public virtual Instrument {
public:
    struct Setting {
        int channels;
        bool alternating;
        Amperes current;
        /// The most that it puts across a channel that does not conduct.
        Volts ceiling;
        Hertz frequency;
    };

    /// The output must be off.
    virtual void configure(const Setting& setting) = 0;
    virtual void set_burst(Percent duty, Hertz frequency) = 0;
    virtual void set_driving(bool on) = 0;
    virtual bool is_driving() = 0;

    /// Whether the plug's sensing contact is made.
    virtual bool is_plugged_in() = 0;

    // While a burst is on.
    virtual Measured<Amperes> channel_current(int channel) = 0;
    virtual Measured<Volts> channel_voltage(int channel) = 0;

    /// The highest voltage since it was switched on: where a lamp struck, or else the ceiling.
    virtual Measured<Volts> peak_voltage(int channel) = 0;
};

class LightMeter : public virtual Instrument {
public:
    struct Reading {
        Measured<Luminance> luminance;
        /// CIE 1931; nothing where the light is too faint to have a colour.
        std::optional<signals::Chromaticity> colour;
    };

    virtual Reading measure() = 0;
};

/// Brings one of several probes to a scope input.
class Switch : public virtual Instrument {
public:
    virtual void close(int route) = 0;
};

} // namespace panelgate::instruments
