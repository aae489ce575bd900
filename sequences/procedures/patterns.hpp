#pragma once

#include "sequences/sequence.hpp"

namespace panelgate::sequences {

fixtures::Pattern gray_pattern(int code);

/// A gray that has lone bits and runs on every lane in every clock period, and that arrives as
/// quite another if the mapping is wrong.
fixtures::Pattern toggling_gray(const specs::Video& video);

/// One of specs::pattern_names.
fixtures::Pattern named_pattern(const specs::Video& video, std::string_view name);
void show_pattern(Session& session, std::string_view name);

} // namespace panelgate::sequences
