panelgate_folder(specs
    USES text
    LIBRARIES PkgConfig::toml)
