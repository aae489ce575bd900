find_package(Catch2 REQUIRED)
include(Catch)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/tests/(fuzz/|support/paths)")
add_executable(panelgate-tests support/paths.cpp)
panelgate_sources(panelgate-tests ${test_sources})
target_link_libraries(panelgate-tests PRIVATE
    station Catch2::Catch2WithMain fmt::fmt nlohmann_json::nlohmann_json SQLiteCpp PkgConfig::highway)
target_precompile_headers(panelgate-tests PRIVATE ${precompiled_headers} support/catch.hpp)
# Tests are slow to compile and quick to run.
target_compile_options(panelgate-tests PRIVATE -O0)

# The same worker, but its libserialport takes a pseudo-terminal.
add_executable(panelgate-sigrok-on-pty support/pty_shim.cpp)
target_link_libraries(panelgate-sigrok-on-pty PRIVATE sigrok-worker)
add_dependencies(panelgate-tests panelgate panelgate-sigrok-on-pty)

set(PANELGATE_REFERENCE_DATA ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Third-party captures and tables with known answers; the tests that need them are skipped without it")
set_property(SOURCE support/paths.cpp PROPERTY COMPILE_DEFINITIONS
    PANELGATE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    PANELGATE_REFERENCE_DATA="${PANELGATE_REFERENCE_DATA}")

# No site file of this computer's may reach the tests.
catch_discover_tests(panelgate-tests PROPERTIES
    SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 600 ENVIRONMENT PANELGATE_SITE=/dev/null)

# Those that need a browser, a database server or an installation, with Debian's own Python.
file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(file IN LISTS system_tests)
    cmake_path(GET file STEM name)
    add_test(NAME system.${name}
        COMMAND /usr/bin/python3 -B -m unittest --verbose tests.system.${name}
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(system.${name} PROPERTIES
        TIMEOUT 900 COST 100 ENVIRONMENT PANELGATE_PROGRAM=$<TARGET_FILE:panelgate>)
endforeach()
