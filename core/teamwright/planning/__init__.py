"""What options mean in one class: who and what they name, and the teams that they call for."""
