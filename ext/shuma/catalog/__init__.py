"""Users' files: records and catalogues in, cards and catalogues out."""
