"""Maximum likelihood (ML) and restricted maximum likelihood (REML) fits."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import expit

from krillflow.errors import InputError
from krillflow.mixed.design import Design, Variances
from krillflow.mixed.marginal import Marginal
from krillflow.mixed.optimise import minimise
from krillflow.threads import one_thread

# An SD below this share of the response's spread is zero: the fit is on the boundary.
BOUNDARY = 1e-4
# Each start gives the random terms' size beside the residual's, their correlation, and logit phi.
_STARTS = [(0.4, 0.0, -1.0), (0.15, 0.7, -2.5), (0.8, -0.7, 0.5)]


@dataclass(frozen=True)
class LikelihoodFit:
    """A fit at the likelihood's maximum. Standard errors take the variances as known."""

    design: Design
    method: str
    loglik: float
    variances: dict[str, float]  # SDs, correlations, spline variances and phi, by name
    effects: np.ndarray  # fixed effects and predicted random effects, in the design's order
    root: np.ndarray  # root.T @ root is the covariance of the dense effects' errors
    row_variances: np.ndarray
    boundary: tuple[str, ...]  # the parameters at the edge of their range
    converged: bool

    @property
    def singular(self) -> bool:
        """Whether a variance is zero, or a correlation is at its limit."""
        return bool(self.boundary)

    @property
    def aic(self) -> float:
        return 2 * (len(self.design.model.fixed) + len(self.variances) - self.loglik)

    @property
    def fixed(self) -> dict[str, float]:
        values = self.effects[self.design.fixed].tolist()
        return dict(zip(self.design.model.fixed, values, strict=True))

    @property
    def covariance(self) -> np.ndarray:
        """The covariance of the fixed effects, with no small-sample factor."""
        root = self.root[:, self.design.fixed]
        return root.T @ root

    def predict(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Estimates and standard errors for rows made by `Design.population_rows`."""
        return rows @ self.effects, np.linalg.norm(self.root @ rows.T, axis=0)


class _Coordinates:
    """Unbounded parameters of order one, in which the boundary is an ordinary point.

    They are the entries of each block's Cholesky factor, of either sign. Without known variances
    the overall scale has a closed form, so the first residual SD is held and the rest are logs.
    """

    def __init__(self, design: Design) -> None:
        self.design = design
        self.profiled = design.known is None
        self.places = [np.tril_indices(len(block.names)) for block in design.blocks]
        self.units = [design.scale / block.spread[:, None] for block in design.blocks]
        self.residual_unit = design.scale**2 / np.mean(1 / design.weights)
        self.residuals = len(design.residual_names) - self.profiled

    def start(self, size: float, correlation: float, logit_phi: float) -> list[float]:
        point = []
        for rows, columns in self.places:
            diagonal = np.where(rows == 0, 1, np.sqrt(1 - correlation**2))
            point += list(size * np.where(rows == columns, diagonal, correlation))
        point += [0.0 if self.profiled else 0.7] * self.residuals
        return point + [logit_phi] * bool(self.design.series)

    def variances(self, points: np.ndarray) -> Variances:
        factors, used = [], 0
        for (rows, columns), unit in zip(self.places, self.units, strict=True):
            factor = np.zeros((len(points), len(unit), len(unit)))
            factor[:, rows, columns] = points[:, used : used + len(rows)]
            factors.append(factor * unit)
            used += len(rows)
        residual = points[:, used : used + self.residuals]
        if self.profiled:
            residual = np.exp(np.hstack([np.zeros((len(points), 1)), residual]))
        # The floor keeps a row with no known variance from having an infinite weight.
        residual = np.maximum(residual**2, 1e-10) * self.residual_unit
        return Variances(factors, residual, expit(points[:, -1]) if self.design.series else None)

    def boundary(self, variances: Variances) -> list[str]:
        """Name the parameters on the boundary, and set those in the factors exactly there."""
        design, names = self.design, []
        reported = iter(design.named(variances))
        for factor, unit in zip(variances.factors, self.units, strict=True):
            own = [next(reported) for _ in range(len(unit) * (len(unit) + 1) // 2)]
            factor[np.abs(factor) < BOUNDARY * unit] = 0
            if zero := [own[a] for a in range(len(unit)) if not factor[0, a].any()]:
                names += zero
            elif not np.diagonal(factor[0]).all():
                names += own[len(unit) :]
        small = variances.residual[0] < BOUNDARY**2 * self.residual_unit
        names += [name for name, zero in zip(design.residual_names, small, strict=True) if zero]
        if variances.phi is not None and not BOUNDARY < variances.phi[0] < 1 - BOUNDARY:
            names.append("phi")
        return names


def fit_likelihood(design: Design, method: Literal["ML", "REML"] = "REML") -> LikelihoodFit:
    """Maximise the likelihood from several starts, and keep the best."""
    if method not in ("ML", "REML"):
        raise InputError(f"method must be 'ML' or 'REML', not {method!r}")
    restricted = method == "REML"
    count = design.rows - restricted * len(design.model.fixed)
    with one_thread():
        coordinates, marginal = _Coordinates(design), Marginal(design)

        def deviance(points: np.ndarray) -> np.ndarray:
            parts = marginal(coordinates.variances(points))
            fit = (
                count * (1 + np.log(parts.squares / count))
                if coordinates.profiled
                else parts.squares
            )
            total = parts.log_determinant + fit + count * np.log(2 * np.pi)
            return total + parts.log_information if restricted else total

        starts = np.array([coordinates.start(*start) for start in _STARTS])
        best, converged = starts[:1], True
        if starts.size:
            ends = minimise(deviance, starts, tolerance=1e-8, reach=0.3)
            # Of the starts that reached the same maximum, prefer one that knows it has.
            winner = np.argmin(ends.value - 1e-6 * ends.converged)
            best, converged = ends.point[[winner]], bool(ends.converged[winner])
        loglik = -float(deviance(best)[0]) / 2
        if not np.isfinite(loglik):
            raise InputError(
                "the likelihood cannot be computed: the data are too few or too regular"
            )

        variances = coordinates.variances(best)
        boundary = coordinates.boundary(variances)
        if coordinates.profiled:
            scale = marginal(variances).squares[0] / count
            factors = [factor * np.sqrt(scale) for factor in variances.factors]
            variances = Variances(factors, variances.residual * scale, variances.phi)
        effects, root = marginal.conditional(variances)
    return LikelihoodFit(
        design=design,
        method=method,
        loglik=loglik,
        variances={name: float(value[0]) for name, value in design.named(variances).items()},
        effects=effects,
        root=root,
        row_variances=design.row_variances(variances.residual)[0],
        boundary=tuple(boundary),
        converged=converged,
    )
