panelgate_folder(signals
    SOURCES
        alignment.cpp
        csv_heading.cpp
        csv_reader.cpp
        dip.cpp
        levels.cpp
        lvds_skew.cpp
        pwm.cpp
        surge.cpp
        switching.cpp
        text_file.cpp
        timing.cpp
        waveform.cpp
    LIBRARIES FastFloat::fast_float)
