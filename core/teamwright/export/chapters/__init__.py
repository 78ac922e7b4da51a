"""Parts of the instructor file."""
