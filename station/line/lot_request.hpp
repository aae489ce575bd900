#pragma once

#include "records/lots/lots.hpp"
#include "specs/names.hpp"
#include "station/site/site.hpp"

namespace panelgate::station {

/// A lot as a person or a program asks for it, all in text.
struct LotOptions {
    std::string database;
    std::string name;
    std::string supplier;
    std::string model;
    int quantity = 0;
    std::string order_number;
    std::string plan = "incoming";
    std::string standard = "z1.4";
    std::string level = "II";
    /// Empty to follow the switching rules.
    std::string severity;
    std::array<std::string, 3> aqls = records::LotRequest().aqls;
    bool is_virtual = false;
    bool is_resubmitted = false;
    std::string serial;
    std::string person;
    std::string reason;
    bool only_open = false;
};

/// Checks the model and the plan too. Throws InputError.
records::LotRequest to_request(const LotOptions& options, const Site& site);

} // namespace panelgate::station
