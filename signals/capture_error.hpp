#pragma once

#include "text/file_error.hpp"

namespace panelgate::signals {

/// A capture file cannot be used. The message names the cause and the place.
class CaptureError : public text::FileError {
public:
    using FileError::FileError;
};

} // namespace panelgate::signals
