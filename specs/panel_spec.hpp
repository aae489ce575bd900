#pragma once

#include "specs/limit.hpp"
#include "specs/toml_table.hpp"

#include <optional>
#include <string>
#include <vector>

namespace panelgate::specs {

// Members whose names end in `_row` hold the id of a limit, or are empty where there is none.

enum class OutputKind { rail, line, video, pwm };

/// Another output that must be on first, and stay on longest.
struct Dependency {
    std::string output;
    /// Its minimum is the least time from that output going on to this one.
    std::string on_delay_row;
    /// Its minimum is the least time from this output going off to that one.
    std::string off_delay_row;
};

/// Something that the station feeds to the module.
struct Output {
    std::string name;
    OutputKind kind = OutputKind::line;
    /// The signal on which a capture shows it.
    std::string signal;
    std::string pins;
    /// A rail's voltage, or a logic line's high level.
    Quantity level{0, units::volt};
    std::string level_row;
    std::string rating_row;
    /// Its minimum is the least time that the output stays off before a restart.
    std::string off_time_row;
    std::vector<Dependency> needs;

    // Rails only.
    std::string current_signal;
    Quantity current_limit{0, units::ampere};
    /// A connected module always draws more than this.
    Quantity present_above{0, units::ampere};
    /// From zero to the full level.
    Quantity ramp{0, units::second};
    std::string rise_row;
};

struct Video {
    std::string output;
    std::string clock_signal;
    Names lanes;
    int ports = 1;
    int bits = 8;
    /// "vesa" or "jeida".
    std::string mapping;
    /// Clocks a line and lines a frame, on one port.
    int active_clocks = 0;
    int total_clocks = 0;
    int active_lines = 0;
    int total_lines = 0;
    double gamma = 0;
};

struct Backlight {
    std::string rail;
    std::string enable;
    /// The signal that reports a lamp fault; may be empty.
    std::string status_signal;
};

struct Dimming {
    std::string output;
    Quantity frequency;
    Quantity low_level;
    /// Its minimum is the time at full duty after the backlight goes on.
    std::string full_duty_row;
};

/// A current surge, and the conditions under which the datasheet limits it.
struct Rush {
    /// The first part of its ids: "lcd" gives lcd.rush_current and lcd.rush_duration.
    std::string group;
    std::string rail;
    /// The output whose switching on causes it.
    std::string started_by;
    Quantity window;
    /// Windows for the rail's rise time and voltage, where they differ from the usual ones.
    std::string rise_row;
    std::string voltage_row;
};

/// A steady current, measured while a pattern shows.
struct Load {
    std::string rail;
    std::string pattern;
    std::string current_row;
    std::string power_row;
};

/// A brief sag of a rail that the module must ride through.
struct Dip {
    std::string rail;
    std::string duration_row;
    std::string level_row;
};

/// How a damaged or contradictory passage of the datasheet was read.
struct Decision {
    std::string about;
    std::string text;
};

/// Everything that the station knows about one model. The loader has checked every reference.
struct PanelSpec {
    Document document;
    std::string model;
    std::string description;
    std::string datasheet;
    std::vector<Limit> limits;
    /// In power-up order.
    std::vector<Output> outputs;
    std::optional<Video> video;
    std::optional<Backlight> backlight;
    std::optional<Dimming> dimming;
    std::vector<Rush> rushes;
    std::vector<Load> loads;
    std::optional<Dip> dip;
    std::vector<Decision> decisions;

    /// The first row with that id, or null.
    [[nodiscard]] const Limit* find_limit(std::string_view id) const;

    // These throw InputError when the spec lacks what is asked for.
    void require_limits(const Names& ids) const;
    [[nodiscard]] const Limit& limit(std::string_view id) const;
    [[nodiscard]] Quantity min_of(std::string_view id) const;
    [[nodiscard]] Quantity typ_of(std::string_view id) const;
    [[nodiscard]] Quantity max_of(std::string_view id) const;
    [[nodiscard]] const Output& output(std::string_view name) const;
    [[nodiscard]] const Video& required_video() const;
    [[nodiscard]] const Backlight& required_backlight() const;
    [[nodiscard]] const Dimming& required_dimming() const;

    /// The row's fixed minimum in seconds; zero for an empty id or a row without one.
    [[nodiscard]] Quantity least_time(std::string_view id) const;

    /// The share of a rail's whole ramp that its rise time covers: 0.8 for 10 to 90 %.
    [[nodiscard]] double rise_share(const Output& rail) const;

    /// Every signal that a probe or a capture's channel can stand for.
    [[nodiscard]] Names signals() const;

    /// Amperes for a rail's current, otherwise volts.
    [[nodiscard]] Unit unit_of_signal(std::string_view signal) const;
};

/// Throws InputError, with the file and the line.
PanelSpec load_spec(const Document& document);

} // namespace panelgate::specs
