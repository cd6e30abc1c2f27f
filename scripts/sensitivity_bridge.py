"""The bridge from Model 3 to Model 7, and what the priors do."""

from krillflow.pipeline.job import Job, run
from krillflow.sensitivity.bridge import bridge
from krillflow.sensitivity.priors import prior_and_posterior, units
from krillflow.trend.means import Means


def main(job: Job) -> None:
    means = Means.of(job.tables["cell_years"], job.settings["trend"]["models"]["years_per_unit"])
    job.write(
        {
            **bridge(means, job.settings),
            "units": units(job.tables["cell_years"], job.settings),
            "priors": prior_and_posterior(means, job.settings),
        }
    )


if __name__ == "__main__":
    run(main, globals()["snakemake"])
