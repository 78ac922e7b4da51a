"""The search alone: its scores and speed, for each method and engine."""
