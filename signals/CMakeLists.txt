panelgate_folder(signals
    LIBRARIES FastFloat::fast_float)
