"""One adapter for each foreign format. Adapters only spell; none imports another."""
