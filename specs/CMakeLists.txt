panelgate_folder(specs
    SOURCES
        decision.cpp
        expression.cpp
        limit.cpp
        limit_loader.cpp
        measurement.cpp
        names.cpp
        panel_spec.cpp
        quantity.cpp
        serial.cpp
        spec_loader.cpp
        toml_table.cpp
        verdict.cpp
    LIBRARIES PkgConfig::toml)
