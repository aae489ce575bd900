#pragma once

#include "records/lots/lot_opening.hpp"
#include "station/site/supervisors.hpp"

// What a supervisor does to a lot, the same from the command line and the API. Each function throws
// InputError or StoreError.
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
    /// Empty for the site's.
    std::string overlay;
    std::string standard = "z1.4";
    std::string level = "II";
    /// Empty to follow the switching rules.
    std::string severity;
    std::array<std::string, 3> aqls = records::LotRequest().aqls;
    bool is_virtual = false;
    bool is_resubmitted = false;
    bool is_new_supplier = false;
    std::string serial;
    /// A settlement's outcome, a defect's class, or a disposition.
    std::string detail;
    /// Other stations' stores. For a closing, empty is the site's central database.
    specs::Names others;
    Credentials credentials;
    bool only_open = false;
};

/// Checks the model and the plan too.
records::LotRequest to_request(const LotOptions& options, const Site& site);

enum class LotAction { open, overrule, settle, defect, amend, close, dispose };

std::string_view to_string(LotAction action);

records::LotStatus act_on_lot(LotAction action, LotOptions options, const Site& site,
                              Supervisors& supervisors);

} // namespace panelgate::station
