// libFuzzer's entry points. A program's name tells it which target it is.

#include "instruments/instrument_error.hpp"
#include "specs/input_error.hpp"
#include "tests/fuzz/named_targets.hpp"
#include "text/file_error.hpp"

#include <filesystem>

namespace {

panelgate::tests::FuzzTargets::mapped_type chosen;

} // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
    chosen = panelgate::tests::fuzz_targets().at(std::filesystem::path((*argv)[0]).filename());
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    try {
        chosen(std::string(data, size));
    } catch (const panelgate::text::FileError&) {
        return 0;
    } catch (const panelgate::specs::InputError&) {
        return 0;
    } catch (const panelgate::instruments::ConfigurationError&) {
        return 0;
    }
    return 0;
}
