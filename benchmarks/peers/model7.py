"""Model 7 in PyMC, sampled by nutpie on one core: python model7.py MEANS.csv ANSWER.json

The peer gets every help short of integrating the effects out. Sampling errors are folded into the
residual variance. The fixed effects are made orthogonal, to one another and to the random terms,
which their flat prior allows. Centred and non-centred effects are each tried with both of nutpie's
mass matrices, and the quickest counts. Compilation is not timed.
"""

import itertools
import json
import sys
import time
from pathlib import Path

import arviz
import numpy as np
import nutpie
import pandas as pd
import pymc as pm
import pytensor.tensor as pt

BELIEF, KNOTS, TUNE, DRAWS = 0.002, 10, 400, 1500


def basis(x: np.ndarray) -> np.ndarray:
    """The paper's spline basis."""
    knots = np.quantile(x, np.arange(1, KNOTS + 1) / (KNOTS + 1))
    u, d, vt = np.linalg.svd(np.abs(knots[:, None] - knots) ** 3)
    return np.abs(x[:, None] - knots) ** 3 @ (vt.T / np.sqrt(d)) @ u.T


def sd(name: str) -> pt.TensorVariable:
    """An SD whose square has the paper's inverse gamma prior."""
    log_sd = pm.Flat(f"log_{name}")
    pm.Potential(f"prior_{name}", -BELIEF * (log_sd + pt.exp(-2 * log_sd) / 2))
    return pt.exp(log_sd)


def effects(name: str, scale: pt.TensorVariable, size: int, centred: bool) -> pt.TensorVariable:
    return pm.Normal(name, 0, scale, shape=size) if centred else scale * pm.Normal(name, shape=size)


def build(data: pd.DataFrame, centred: bool) -> pm.Model:
    south, t, warm = (data[name].to_numpy() for name in ("south", "time", "temperature"))
    cells, years = (pd.get_dummies(data[name]).to_numpy(float) for name in ("cell", "season"))
    q, r = np.linalg.qr(np.column_stack([np.ones(len(t)), south, t, south * t, warm]))
    splines = [np.hstack([basis(t) * (1 - south)[:, None], basis(t) * south[:, None]]), basis(warm)]
    splines = [z @ np.linalg.svd(z - q @ (q.T @ z))[2].T for z in splines]
    z = np.hstack([cells, cells * t[:, None], years, *splines])
    with pm.Model() as model:
        level, slope, angle = pm.Flat("log_level"), pm.Flat("log_slope"), pm.Flat("angle")
        cor, sech = pt.tanh(angle), 1 / pt.cosh(angle)
        trace = (pt.exp(-2 * level) + pt.exp(-2 * slope)) / sech**2
        pm.Potential("wishart", -BELIEF * (level + slope + trace / 2) - (BELIEF + 1) * pt.log(sech))
        first = effects("levels", pt.exp(level), cells.shape[1], centred)
        own = effects("slopes", pt.exp(slope) * sech, cells.shape[1], centred)
        sds = {name: sd(name) for name in ("year", "curve", "warm", "north", "south")}
        random = pt.concatenate(
            [
                first,
                own + cor * pt.exp(slope - level) * first,
                effects("years", sds["year"], years.shape[1], centred),
                effects("curve", sds["curve"], 2 * KNOTS, centred),
                effects("warm", sds["warm"], KNOTS, centred),
            ]
        )
        fixed = pm.Flat("fixed", shape=5)
        lack = pt.where(south > 0, sds["south"], sds["north"])
        spread = pt.sqrt(lack**2 + data.sampling_variance.to_numpy())
        pm.Normal("y", q @ fixed + (z - q @ (q.T @ z)) @ random, spread, observed=data.log10_mean)
        alphas = np.linalg.inv(r) @ (fixed - (q.T @ z) @ random)
        variances = [
            pt.exp(level),
            pt.exp(slope),
            cor,
            sds["year"],
            sds["curve"] ** 2,
            sds["warm"] ** 2,
        ]
        pm.Deterministic(
            "reported", pt.concatenate([alphas, pt.stack([*variances, sds["north"], sds["south"]])])
        )
    return model


def main(means: str, answer: str) -> None:
    data, runs = pd.read_csv(means), []
    compiled = {
        centred: nutpie.compile_pymc_model(build(data, centred)) for centred in (False, True)
    }
    for centred, low_rank in itertools.product((False, True), repeat=2):
        start = time.process_time()
        trace = nutpie.sample(
            compiled[centred],
            tune=TUNE,
            draws=DRAWS,
            chains=4,
            cores=1,
            seed=1,
            progress_bar=False,
            save_warmup=False,
            low_rank_modified_mass_matrix=low_rank,
        )
        seconds, draws = time.process_time() - start, trace.posterior["reported"]
        runs.append(
            {
                "form": "non-" * (not centred) + "centred" + ", low-rank" * low_rank,
                "seconds": seconds,
                "ess": float(arviz.ess(draws)["reported"].min()),
                "median": draws.median(["chain", "draw"]).values.tolist(),
            }
        )
    Path(answer).write_text(json.dumps(runs))


if __name__ == "__main__":
    main(*sys.argv[1:])
