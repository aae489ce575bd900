panelgate_folder(specs
    USES text
    LIBRARIES PkgConfig::toml)
panelgate_embed(specs loading/method_rows.toml)
