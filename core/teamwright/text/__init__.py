"""Comparing and writing text: names, sentences, labels, cells and TOML."""
