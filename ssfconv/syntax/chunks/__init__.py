"""The second stage: each chunk's head word, and the arcs inside the chunk."""
