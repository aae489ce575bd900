#pragma once

#include "specs/toml_table.hpp"

#include <map>

namespace panelgate::station {

/// One station's defaults. An option on the command line wins over each of them.
struct Site {
    struct Fixture {
        std::string name;
        std::string bench;
    };

    /// The computer's name, unless the file gives another.
    std::string station;
    std::string bench;
    std::string database = "panelgate.db";
    std::string model;
    std::string rule = "guarded";
    /// Empty for the computer's own.
    std::string time_zone;
    std::string shift_start = "00:00";
    std::string reports;
    std::string central;
    /// Zero for ever.
    int keep_captures_days = 0;
    /// A pass keeps every sample, and not only an envelope.
    bool keep_whole_captures = false;
    std::string language = "en";
    std::string scanner_prefix;
    std::string scanner_suffix;
    specs::Names reference_serials;
    /// By model.
    std::map<std::string, std::string> overlays;
    /// Names by badge, in upper case. If there are none, any badge is taken for a name.
    std::map<std::string, std::string> operators;
    std::vector<Fixture> fixtures;

    /// Empty if the model has none.
    [[nodiscard]] std::string overlay_of(const std::string& model_name) const;
};

/// Paths in it are taken from its own folder. Throws InputError, with the file and the line.
Site load_site(const specs::Document& document);

/// From the file in PANELGATE_SITE, else the user's, else /etc/panelgate/site.toml, if any.
Site find_site();

} // namespace panelgate::station
