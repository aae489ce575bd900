panelgate_folder(simulator
    SOURCES
        abuse_monitor.cpp
        faults.cpp
        lvds_wave.cpp
        module.cpp
        rig.cpp
        server.cpp
        stimulus.cpp
        virtual_bench.cpp
        wiring.cpp
        world.cpp
        emulators/analyzer.cpp
        emulators/light_meter.cpp
        emulators/pattern_generator.cpp
        emulators/pwm_generator.cpp
        emulators/scope.cpp
        emulators/scpi_emulator.cpp
        emulators/supply.cpp
        emulators/switch.cpp
    USES specs
    LIBRARIES Boost::headers nlohmann_json::nlohmann_json Threads::Threads)
