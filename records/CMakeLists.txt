panelgate_folder(records
    USES text specs
    LIBRARIES SQLiteCpp PkgConfig::postgres PkgConfig::zstd)
