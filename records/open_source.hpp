#pragma once

#include "records/store/source.hpp"

namespace panelgate::records {

/// For reading: a file, or a postgresql:// address.
std::unique_ptr<Source> open_source(const std::string& name);

} // namespace panelgate::records
