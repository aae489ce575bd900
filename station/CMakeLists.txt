panelgate_folder(station
    USES specs signals instruments fixtures sequences records reports simulator
    LIBRARIES CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(station PUBLIC PANELGATE_VERSION="${PROJECT_VERSION}")

add_executable(panelgate main.cpp)
target_link_libraries(panelgate PRIVATE station)
add_dependencies(panelgate panelgate-sigrok)
