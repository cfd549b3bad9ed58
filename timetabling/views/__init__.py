"""Pages. Each view parses, checks access, calls the layers below, and renders."""
