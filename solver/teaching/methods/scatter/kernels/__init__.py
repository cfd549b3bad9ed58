"""What only scatter search needs compiled."""
