#include "tests/support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace panelgate::tests {
namespace {

std::size_t position_of(const std::string& text, const std::string& part) {
    const auto at = text.find(part);
    if (at == std::string::npos) {
        throw std::logic_error("the test's text lacks: " + part);
    }
    return at;
}

} // namespace

Scratch::Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "panelgate-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
        throw std::runtime_error("cannot make " + name);
    }
    folder_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream(folder_ / name, std::ios::binary) << text;
    return path(name);
}

std::string read_file(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    text.replace(position_of(text, from), from.size(), to);
    return text;
}

long line_of(const std::string& text, const std::string& part) {
    return 1 + std::ranges::count(text.substr(0, position_of(text, part)), '\n');
}

const station::Library& shipped() {
    static const station::Library library({station::program_folder() / "share/panelgate"});
    return library;
}

instruments::Profile shipped_profile(const std::string& name) {
    return instruments::parse_profile(
        read_file(tests::source_file("instruments/profiles/") + name + ".toml"), name);
}

std::string example(const std::string& name) {
    return tests::source_file("docs/examples/") + name;
}

const specs::PanelSpec& lc470wud() {
    static const specs::PanelSpec spec = shipped().spec("LC470WUD");
    return spec;
}

} // namespace panelgate::tests
