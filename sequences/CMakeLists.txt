panelgate_folder(sequences
    SOURCES
        catalogue.cpp
        lvds.cpp
        lvds_link.cpp
        plan.cpp
        power_sequence.cpp
        power_timing.cpp
        pwm.cpp
        recorder.cpp
        rush.cpp
        still_works.cpp
    USES specs signals instruments fixtures)
