"""Which language a sentence is in, and its spelling in WX."""
