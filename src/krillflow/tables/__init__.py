"""Reading users' tables, and writing result tables."""
