panelgate_folder(instruments
    SOURCES
        clock.cpp
        connector.cpp
        instrument_error.cpp
        profile.cpp
        drivers/ca410_meter.cpp
        drivers/drivers.cpp
        drivers/infiniivision_scope.cpp
        drivers/scpi_instrument.cpp
        drivers/scpi_pattern_generator.cpp
        drivers/scpi_pwm_generator.cpp
        drivers/scpi_supply.cpp
        drivers/scpi_switch.cpp
        drivers/sigrok_analyzer.cpp
        transports/address.cpp
        transports/child_process.cpp
        transports/socket_transport.cpp
        transports/transport.cpp
    USES signals
    LIBRARIES Boost::headers FastFloat::fast_float PkgConfig::toml Threads::Threads)

# libsigrok can hang or crash beyond recovery, so only this process links it.
add_executable(panelgate-sigrok worker/sigrok_worker.cpp)
target_link_libraries(panelgate-sigrok PRIVATE PkgConfig::sigrok)
