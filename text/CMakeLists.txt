panelgate_folder(text
    LIBRARIES FastFloat::fast_float)
