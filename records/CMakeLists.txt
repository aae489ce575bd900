panelgate_folder(records
    USES specs
    LIBRARIES SQLiteCpp PkgConfig::postgres PkgConfig::zstd)
