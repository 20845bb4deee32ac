"""The third stage: the arcs that links describe, made into one sound tree."""
