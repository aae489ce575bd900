#pragma once

#include <stdexcept>

namespace panelgate::text {

/// A file cannot be read or written. The message names the cause and the place.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace panelgate::text
