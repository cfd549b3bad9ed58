"""The searches, one for each name that `Options.method` may take."""
