find_package(Catch2 REQUIRED)
include(Catch)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/tests/fuzz/")
add_executable(panelgate-tests ${test_sources})
target_link_libraries(panelgate-tests PRIVATE
    station Catch2::Catch2WithMain fmt::fmt nlohmann_json::nlohmann_json SQLiteCpp
    PkgConfig::highway)
target_precompile_headers(panelgate-tests PRIVATE support/catch.hpp <filesystem> <fmt/format.h>)
# Tests are slow to compile and quick to run.
target_compile_options(panelgate-tests PRIVATE -O0)
add_dependencies(panelgate-tests panelgate)

set(PANELGATE_REFERENCE_DATA ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Third-party captures with known answers; the tests that need them are skipped without it")
target_compile_definitions(panelgate-tests PRIVATE
    PANELGATE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    PANELGATE_REFERENCE_DATA="${PANELGATE_REFERENCE_DATA}")

catch_discover_tests(panelgate-tests PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600)
