panelgate_folder(specs
    LIBRARIES PkgConfig::toml)
