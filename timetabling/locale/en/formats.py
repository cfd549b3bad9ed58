"""The admin shows times on the 24-hour clock, as every other page does."""

TIME_FORMAT = "H:i"
