panelgate_folder(simulator FAST
    USES text specs
    LIBRARIES Boost::headers nlohmann_json::nlohmann_json PkgConfig::tirpc Threads::Threads)
