# Most of a source's time goes to headers and to the templates in them. So all targets share one
# precompiled header, and the sources of a subfolder are compiled together.

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/precompiled.cpp CONTENT "")
set(precompiled_headers
    <algorithm> <array> <chrono> <cmath> <condition_variable> <deque> <filesystem> <fstream>
    <functional> <future> <map> <memory> <mutex> <numeric> <optional> <random> <ranges> <set> <span>
    <sstream> <string> <thread> <utility> <variant> <vector> <fmt/format.h>)
# It is made twice, as GCC crashes on one from another level of optimization.
foreach(target IN ITEMS precompiled precompiled-fast)
    add_library(${target} OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
    target_link_libraries(${target} PRIVATE fmt::fmt)
    target_precompile_headers(${target} PRIVATE ${precompiled_headers})
endforeach()
target_compile_options(precompiled-fast PRIVATE -O2)
set_target_properties(precompiled-fast PROPERTIES EXCLUDE_FROM_ALL ON)

# panelgate_sources(TARGET SOURCE...) adds the sources, in units that each hold some of one
# subfolder. Private names must therefore differ within a subfolder.
function(panelgate_sources target)
    set(units "")
    foreach(source IN LISTS ARGN)
        cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
        cmake_path(GET path PARENT_PATH room)
        string(REPLACE "/" "-" room ${room})
        list(APPEND sources_of_${room} ${path})
        list(APPEND units ${room})
    endforeach()
    list(REMOVE_DUPLICATES units)
    foreach(room IN LISTS units)
        list(LENGTH sources_of_${room} count)
        set(parts 1)
        if(PANELGATE_UNITY_SIZE GREATER 0)
            math(EXPR parts "(${count} + ${PANELGATE_UNITY_SIZE} - 1) / ${PANELGATE_UNITY_SIZE}")
        endif()
        math(EXPR size "(${count} + ${parts} - 1) / ${parts}")
        math(EXPR last "${count} - 1")
        foreach(first RANGE 0 ${last} ${size})
            list(SUBLIST sources_of_${room} ${first} ${size} lines)
            list(TRANSFORM lines REPLACE ".+" "#include \"\\0\" // NOLINT(bugprone-suspicious-include)\n")
            list(JOIN lines "" text)
            set(unit ${PROJECT_BINARY_DIR}/units/${room}-${first}.cpp)
            file(CONFIGURE OUTPUT ${unit} CONTENT "${text}")
            target_sources(${target} PRIVATE ${unit})
        endforeach()
    endforeach()
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
endfunction()

# One folder is one target: all its sources but a program's main.cpp. USES names the other
# folders that it may include, and APART a subfolder that is built by itself. ALONE names sources
# that cannot share a unit. FAST is for a folder whose speed matters.
function(panelgate_folder name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "FAST" "APART" "USES;LIBRARIES;ALONE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    list(FILTER sources EXCLUDE REGEX "main\\.cpp$")
    if(arg_APART)
        list(FILTER sources EXCLUDE REGEX "/${name}/${arg_APART}/")
    endif()
    list(TRANSFORM arg_ALONE PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
    list(REMOVE_ITEM sources "" ${arg_ALONE})
    add_library(${name} STATIC ${arg_ALONE})
    panelgate_sources(${name} ${sources})
    target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE fmt::fmt ${arg_LIBRARIES})
    if(arg_FAST AND NOT PANELGATE_SANITIZE AND NOT PANELGATE_FUZZ)
        target_compile_options(${name} PRIVATE -O2)
        target_precompile_headers(${name} REUSE_FROM precompiled-fast)
    else()
        target_precompile_headers(${name} REUSE_FROM precompiled)
    endif()
endfunction()
