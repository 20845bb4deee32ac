"""The Sanchay query language over the model: parsing, matching and rewriting. No I/O happens here."""
