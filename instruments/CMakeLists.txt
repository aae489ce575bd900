pkg_check_modules(serialport REQUIRED IMPORTED_TARGET libserialport)

panelgate_folder(instruments
    USES signals
    LIBRARIES Boost::headers FastFloat::fast_float PkgConfig::serialport PkgConfig::toml Threads::Threads)

# libsigrok can hang or crash beyond recovery, so only this process links it.
add_executable(panelgate-sigrok worker/main.cpp)
target_link_libraries(panelgate-sigrok PRIVATE PkgConfig::sigrok)
