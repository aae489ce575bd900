#pragma once

#include <filesystem>
#include <string>

namespace panelgate::signals {

/// A text file's content, with its byte-order mark removed, UTF-16 turned into UTF-8 and every
/// line ending made a line feed. Throws CaptureError.
std::string read_text_file(const std::filesystem::path& path);

/// Without spaces and tabs at either end.
std::string_view trimmed(std::string_view text);

} // namespace panelgate::signals
