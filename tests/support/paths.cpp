#include "tests/support/files.hpp"

namespace panelgate::tests {

std::string source_file(const std::string& name) {
    return PANELGATE_SOURCE_DIR "/" + name;
}

std::string reference_file(const std::string& name) {
    return PANELGATE_REFERENCE_DATA "/" + name;
}

} // namespace panelgate::tests
