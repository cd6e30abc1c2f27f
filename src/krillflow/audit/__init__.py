"""Verdicts on the papers' claims, the record of a run, and the report."""
