#pragma once

#include <stdexcept>

namespace panelgate::specs {

/// Something a person gave us cannot be used. The message names the cause and the place.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace panelgate::specs
