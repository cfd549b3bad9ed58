"""An import from the web: files wait in the database while a worker reads and applies them."""
