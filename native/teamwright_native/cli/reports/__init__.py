"""What the commands print: text for people, and JSON in `as_json`."""
