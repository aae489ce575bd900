#pragma once

#include "specs/input_error.hpp"

#include <string>

namespace panelgate::station {

/// Something that the station will not do. The code is for programs, and is also the key of the
/// operator's text, after "refused_".
class Refusal : public specs::InputError {
public:
    Refusal(const char* code, const std::string& message) : InputError(message), code_(code) {}

    [[nodiscard]] const char* code() const { return code_; }

private:
    const char* code_;
};

} // namespace panelgate::station
