panelgate_folder(station
    USES text specs signals instruments fixtures sequences records reports simulator
    ALONE cli/command_line.cpp console/http.cpp
    LIBRARIES Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(station PUBLIC PANELGATE_VERSION="${PROJECT_VERSION}")
panelgate_embed(station
    console/pages/index.html console/pages/console.css console/pages/console.js
    console/pages/api.js console/pages/views.js console/pages/words.js
    line/texts/en.toml line/texts/es.toml)

add_executable(panelgate cli/main.cpp)
target_link_libraries(panelgate PRIVATE station fmt::fmt nlohmann_json::nlohmann_json)
target_precompile_headers(panelgate REUSE_FROM precompiled)
add_dependencies(panelgate panelgate-sigrok)
