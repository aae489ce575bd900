cmake_minimum_required(VERSION 3.25)
project(panelgate VERSION 0.1.0 LANGUAGES C CXX)

option(PANELGATE_TESTS "Build the tests" ON)
option(PANELGATE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PANELGATE_FUZZ "Build the libFuzzer targets; needs clang" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

# Designated initialisers leave optional members out on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror
                    -Wno-sign-conversion -Wno-missing-field-initializers)
if(PANELGATE_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(PANELGATE_SANITIZE OR PANELGATE_FUZZ)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -Og -g1)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

find_package(Boost 1.81 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(SQLiteCpp REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(sigrok REQUIRED IMPORTED_TARGET libsigrok)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)

# One folder is one target: all its sources but a program's main.cpp. USES names the other
# folders that it may include.
function(panelgate_folder name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LIBRARIES")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "main\\.cpp$")
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE fmt::fmt ${arg_LIBRARIES})
    # Parsing these is about half of the time that a source takes.
    target_precompile_headers(${name} PRIVATE
        <algorithm> <array> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory>
        <optional> <ranges> <set> <span> <string> <vector> <fmt/format.h>)
endfunction()

add_subdirectory(specs)
add_subdirectory(signals)
add_subdirectory(instruments)
add_subdirectory(fixtures)
add_subdirectory(sequences)
add_subdirectory(records)
add_subdirectory(reports)
add_subdirectory(simulator)
add_subdirectory(station)

# The program looks for its data beside itself, so the build tree links to the sources.
set(data_dir ${PROJECT_BINARY_DIR}/share/panelgate)
file(MAKE_DIRECTORY ${data_dir})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/specs/panels ${data_dir}/panels SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/sequences/plans ${data_dir}/plans SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/instruments/profiles ${data_dir}/profiles SYMBOLIC)

if(PANELGATE_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
if(PANELGATE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
