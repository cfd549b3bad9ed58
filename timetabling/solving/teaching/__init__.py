"""The teaching week between the database and the solver."""
