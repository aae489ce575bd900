#pragma once

#include "station/site/site.hpp"

namespace panelgate::station {

/// What a barcode says, without what scanners put around it: control characters, spaces, the
/// site's prefix and suffix, a symbology identifier such as ]C1, and Code 39's asterisks.
std::string clean_scan(std::string_view scan, const Site& site);

} // namespace panelgate::station
