"""Writing to any console, file or pipe."""
