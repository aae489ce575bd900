#pragma once

#include <optional>
#include <string>

namespace panelgate::station {

/// Takes lines from a descriptor without ever waiting for one.
class LineReader {
public:
    explicit LineReader(int descriptor) : descriptor_(descriptor) {}

    /// The next whole line, if one has come. A carriage return ends one too.
    std::optional<std::string> next();

    [[nodiscard]] bool has_ended() const { return descriptor_ < 0; }

private:
    int descriptor_;
    std::string line_;
    bool after_return_ = false;
};

} // namespace panelgate::station
