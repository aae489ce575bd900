#pragma once

#include "specs/panel_spec.hpp"
#include "station/site/library.hpp"

#include <filesystem>
#include <string>

namespace panelgate::tests {

/// A folder that goes with the test.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] std::string path(const std::string& name = "") const { return folder_ / name; }

    /// Returns the path.
    [[nodiscard]] std::string write(const std::string& name, const std::string& text) const;

private:
    std::filesystem::path folder_;
};

std::string read_file(const std::filesystem::path& path);

/// Replaces the first `from`, which must be there.
std::string replaced(std::string text, const std::string& from, const std::string& to);

/// The line on which `part` first appears, counted from 1.
long line_of(const std::string& text, const std::string& part);

/// Only the files that ship with the program.
const station::Library& shipped();

const specs::PanelSpec& lc470wud();

instruments::Profile shipped_profile(const std::string& name);

/// A path from the project's root.
std::string source_file(const std::string& name);

/// A path among the third-party files, which may be absent.
std::string reference_file(const std::string& name);

/// The path of a file under docs/examples.
std::string example(const std::string& name);

} // namespace panelgate::tests
