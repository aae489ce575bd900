#pragma once

#include "records/store/database.hpp"
#include "station/site/site.hpp"

// A console on its own virtual bench makes its own lots and modules.
namespace panelgate::station {

/// One for each model, small enough to be decided in a few minutes, unless some are open.
void open_demonstration_lots(records::Database& database, const Site& site);

/// What is wrong with the module, by its serial's last digit.
specs::Names demonstration_faults(const std::string& model, const std::string& serial,
                                  bool is_scanned_again);

/// One that fits the model.
std::string example_serial(const std::string& model);

} // namespace panelgate::station
