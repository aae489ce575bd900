panelgate_folder(sequences
    USES specs signals instruments fixtures)
