"""A term as clean, typed tables: what files, the database and the solver exchange."""
