"""The published methods' compiled loops, kept apart so that an edit here recompiles no others."""
