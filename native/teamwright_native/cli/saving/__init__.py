"""What `-o` writes: checked beforehand, and written whole or not at all."""
