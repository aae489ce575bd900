#pragma once

#include <string_view>

namespace panelgate::signals {

/// Throws CaptureError for a format that is known and not read, with the way to export it.
/// `ending` is in lower case, with its point.
void refuse_unread_format(std::string_view head, std::string_view ending, std::string_view name);

} // namespace panelgate::signals
