panelgate_folder(sequences
    USES text specs signals instruments fixtures)
