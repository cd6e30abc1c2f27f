"""What the workflow needs from Python. Nothing here imports Snakemake."""
