#pragma once

#include <string>
#include <string_view>

namespace panelgate::specs {

/// A module's serial number, in upper case so that one module has one history.
class Serial {
public:
    /// Takes 1 to 64 letters, digits, '-', '_' or '.'. Throws InputError.
    explicit Serial(std::string_view text);

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

} // namespace panelgate::specs
