"""Tells which dependency scheme a tree is in, and converts those that are not Paninian to UD."""
