"""Trees to look at: in the terminal, and in one self-contained HTML page."""
