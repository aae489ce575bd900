panelgate_folder(reports
    USES specs signals records)
