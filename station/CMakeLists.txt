panelgate_folder(station
    SOURCES
        channel_map.cpp
        executive.cpp
        library.cpp
        commands/analyze.cpp
        commands/results.cpp
        commands/run.cpp
        commands/sim.cpp
        commands/spec.cpp
        commands/stop_signals.cpp
        output/json.cpp
        output/run_text.cpp
        output/spec_text.cpp
        output/table.cpp
        output/terminal.cpp
    USES specs signals instruments fixtures sequences records simulator
    LIBRARIES nlohmann_json::nlohmann_json)
set_source_files_properties(commands/run.cpp main.cpp
    PROPERTIES COMPILE_DEFINITIONS PANELGATE_VERSION="${PROJECT_VERSION}")

add_executable(panelgate main.cpp)
target_link_libraries(panelgate PRIVATE station CLI11::CLI11)
add_dependencies(panelgate panelgate-sigrok)
