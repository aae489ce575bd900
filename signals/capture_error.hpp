#pragma once

#include <stdexcept>

namespace panelgate::signals {

/// A capture file cannot be used. The message names the cause and the place.
class CaptureError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace panelgate::signals
