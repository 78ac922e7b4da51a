"""Each module here defines `TARGET`, and its name is the one to give the runner."""
