panelgate_folder(records
    SOURCES
        database.cpp
        run_reader.cpp
        run_writer.cpp
        schema.cpp
        trace_codec.cpp
    USES specs
    LIBRARIES SQLiteCpp PkgConfig::zstd)
