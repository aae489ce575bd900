pkg_check_modules(serialport REQUIRED IMPORTED_TARGET libserialport)
pkg_check_modules(modbus REQUIRED IMPORTED_TARGET libmodbus)

panelgate_folder(instruments
    USES text signals
    APART worker
    LIBRARIES Boost::headers FastFloat::fast_float PkgConfig::modbus PkgConfig::serialport PkgConfig::tirpc
              PkgConfig::toml Threads::Threads)

# libsigrok can hang or crash beyond recovery, so only this process links it.
file(GLOB worker_sources CONFIGURE_DEPENDS worker/*.cpp)
add_library(sigrok-worker OBJECT)
panelgate_sources(sigrok-worker ${worker_sources})
target_link_libraries(sigrok-worker PUBLIC PkgConfig::sigrok Boost::headers fmt::fmt Threads::Threads)
add_executable(panelgate-sigrok)
target_link_libraries(panelgate-sigrok PRIVATE sigrok-worker)
