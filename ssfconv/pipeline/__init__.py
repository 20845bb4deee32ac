"""Finding, decoding and detecting inputs; the table of formats; workers; output."""
