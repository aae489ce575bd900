panelgate_folder(simulator
    USES specs
    LIBRARIES Boost::headers nlohmann_json::nlohmann_json Threads::Threads)
