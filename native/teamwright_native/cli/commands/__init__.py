"""One module for each command, with a Click command named `command`."""
