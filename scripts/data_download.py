"""Fetch one missing third-party file."""

import sys
from pathlib import Path

from krillflow.pipeline.download import download
from krillflow.pipeline.job import Job, run


def main(job: Job) -> None:
    print(
        download(job.params["name"], Path(job.outputs["file"]), job.settings["downloads"]),
        file=sys.stderr,
    )


if __name__ == "__main__":
    run(main, globals()["snakemake"])
