"""Options made to suit a class: a file to start from, and another class's options fitted to it."""
