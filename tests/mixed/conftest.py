from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from krillflow.mixed import Car1, Grouped, Model, Residual, Spline

FIXED = {"b0": "1", "b_time": "time", "b_x": "x"}
SITE, YEAR = Grouped("site", {"site": "1"}), Grouped("year", {"year": "1"})
SLOPES = Grouped("site", {"site": "1", "slope": "time"})


@pytest.fixture(scope="session")
def data():
    """Simulated by r/answers.R."""
    return pd.read_csv(Path(__file__).parent / "r" / "data.csv")


@pytest.fixture(scope="session")
def models():
    """The models that r/answers.R fits, and one with every feature that can be combined."""
    serial = Residual(weights="n", by="side", correlation=Car1("site", "year"))
    known = Residual(known_variance="known", by="side")
    three = Grouped("site", {"site": "1", "slope": "time", "tilt": "x"})
    pair = Grouped("year", {"year": "1", "year_x": "x"})
    return {
        "lme4": Model("weighted", FIXED, (SLOPES, YEAR), Residual(weights="n")),
        "nlme_car1": Model("serial", FIXED, (SITE,), serial),
        "metafor": Model("measured", FIXED, (SITE, YEAR), known),
        "nlme_spline": Model("curved", FIXED, (Spline("curve", "x", 6), SITE)),
        "crossed_car1": Model("serial", FIXED, (SLOPES, YEAR), serial),
        "everything": Model(
            "measured", FIXED, (pair, three, Spline("curve", "x", 4, "side")), known
        ),
    }


@pytest.fixture(scope="session")
def dense():
    """The textbook matrices X, Z, G and R of a design, at one set of variances."""

    def matrices(design, variances, data):
        from scipy.linalg import block_diag

        order = [*design.starts, *([] if design.sparse is None else [design.sparse])]
        z = np.hstack([design.blocks[i].dense() for i in order])
        g = block_diag(
            *(
                np.kron((f := variances.factors[i][0]) @ f.T, np.eye(design.blocks[i].size))
                for i in order
            )
        )
        variance = variances.residual[0][design.groups] / design.weights
        r = np.diag(variance + (0 if design.known is None else design.known))
        if variances.phi is not None:
            site, year = data.site.to_numpy(), data.year.to_numpy()
            near = variances.phi[0] ** np.abs(year[:, None] - year) * (site[:, None] == site)
            r = near * np.sqrt(np.outer(variance, variance))
        return design.dense[:, design.fixed], z, g, r

    return matrices
