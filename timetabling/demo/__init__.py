"""A generated university, and the steps that load it as the demo."""
