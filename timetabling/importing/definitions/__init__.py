"""A module for each table, holding its `TABLE`. `schema.all_tables` finds them."""

# The order in which the exam tables are listed; any others follow.
FIRST = (
    "periods",
    "rooms",
    "courses",
    "exams",
    "students",
    "enrolments",
    "adjustments",
    "links",
    "requests",
    "closures",
    "rules",
)
