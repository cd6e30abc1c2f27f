"""A declared model applied to data: checked arrays, and where each effect sits among them."""

from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from krillflow.errors import InputError
from krillflow.mixed.model import Grouped, Model, Spline
from krillflow.mixed.splines import ThinPlate

# Model 7 has 268 rows and 59 dense columns. At these limits a fit takes minutes.
MAX_DENSE_COLUMNS = 1_500
MAX_DENSE_CELLS = 50_000_000


@dataclass(frozen=True)
class Block:
    """One random term: `size` independent copies of `len(names)` correlated effects."""

    term: Grouped | Spline
    names: tuple[str, ...]
    size: int
    values: np.ndarray  # rows x effects when grouped; the whole basis for a spline
    codes: np.ndarray | None  # each row's level, when grouped

    @property
    def width(self) -> int:
        return self.size * len(self.names)

    @property
    def spread(self) -> np.ndarray:
        """The typical size of what a unit of each effect adds to a row."""
        squares = np.mean(self.values**2, axis=0)
        return np.sqrt(squares if self.codes is not None else squares.sum(keepdims=True))

    def dense(self) -> np.ndarray:
        """The term's columns: all levels of the first effect, then all of the second."""
        if self.codes is None:
            return self.values
        columns = np.zeros((len(self.codes), len(self.names), self.size))
        columns[np.arange(len(self.codes)), :, self.codes] = self.values
        return columns.reshape(len(self.codes), -1)


class Variances(NamedTuple):
    """A batch of values of the variance parameters; the first axis runs over the batch."""

    factors: list[np.ndarray]  # for each block, the lower Cholesky factor of its covariance
    residual: np.ndarray  # a variance for each residual group
    phi: np.ndarray | None

    def take(self, index: slice | np.ndarray) -> "Variances":
        phi = None if self.phi is None else self.phi[index]
        return Variances([factor[index] for factor in self.factors], self.residual[index], phi)


def _column(data: pd.DataFrame, name: str) -> pd.Series:
    if name not in data.columns:
        raise InputError(f"the model needs a column '{name}', and the data has none")
    return data[name]


def _require(good: np.ndarray, data: pd.DataFrame, name: str, what: str) -> None:
    if not good.all():
        raise InputError(f"column '{name}', row {data.index[np.argmin(good)]}: must be {what}")


def _numbers(data: pd.DataFrame, expression: str) -> np.ndarray:
    product = np.ones(len(data))
    for name in expression.split(":"):
        if name != "1":
            column = _column(data, name)
            if not pd.api.types.is_numeric_dtype(column):
                raise InputError(f"column '{name}' must hold numbers")
            values = column.to_numpy(dtype=float)
            _require(np.isfinite(values), data, name, "a finite number")
            product *= values
    return product


def _levels(data: pd.DataFrame, name: str) -> tuple[np.ndarray, list]:
    codes, levels = pd.factorize(np.asarray(_column(data, name)), sort=True)
    _require(codes >= 0, data, name, "present")
    return codes, list(levels)


class Design:
    """The arrays of a model on one data set.

    The grouped term with the most effects is kept sparse, as `sparse`, and eliminated before
    anything is factorised. The other blocks and then the fixed effects make up `dense`. A
    vector of effects has the dense ones first and the sparse block's last.
    """

    def __init__(self, model: Model, data: pd.DataFrame) -> None:
        self.model, self.rows = model, len(data)
        if self.rows <= len(model.fixed) or not model.fixed:
            raise InputError(f"{self.rows} rows cannot fit {len(model.fixed)} fixed effects")
        self.response = _numbers(data, model.response)
        self._read_residual(data)
        self._splines: dict[str, tuple[ThinPlate, list]] = {}
        self.blocks = [self._block(term, data) for term in model.random]
        self._arrange(np.column_stack([_numbers(data, term) for term in model.fixed.values()]))
        self._least_squares()

    def _read_residual(self, data: pd.DataFrame) -> None:
        residual = self.model.residual
        self.weights = _numbers(data, residual.weights or "1")
        _require(self.weights > 0, data, residual.weights or "", "above zero")
        self.known = None
        if residual.known_variance:
            self.known = _numbers(data, residual.known_variance)
            _require(self.known >= 0, data, residual.known_variance, "zero or more")
        self.groups, self.residual_names = np.zeros(self.rows, dtype=int), [residual.name]
        if residual.by:
            self.groups, levels = _levels(data, residual.by)
            self.residual_names = [f"{residual.name}_{level}" for level in levels]
        self.series = None  # the row order within CAR(1) series, and the gap before each row
        if car1 := residual.correlation:
            if self.known is not None:
                raise InputError("CAR(1) errors cannot be combined with known variances")
            codes, time = _levels(data, car1.group)[0], _numbers(data, car1.time)
            order = np.lexsort((time, codes))
            first = np.diff(codes[order], prepend=-1) != 0
            gaps = np.where(first, np.inf, np.diff(time[order], prepend=0))
            _require(gaps > 0, data.iloc[order], car1.time, f"unique within its '{car1.group}'")
            self.series = order, gaps

    def _block(self, term: Grouped | Spline, data: pd.DataFrame) -> Block:
        if isinstance(term, Spline):
            basis = ThinPlate.over(_numbers(data, term.column), term.knots, term.column)
            self._splines[term.name] = basis, _levels(data, term.by)[1] if term.by else []
            values = self._spline_columns(term, data)
            return Block(term, (term.name,), values.shape[1], values, None)
        codes, levels = _levels(data, term.group)
        if len(levels) < 2:
            raise InputError(f"a random effect needs two or more levels of '{term.group}'")
        values = np.column_stack([_numbers(data, effect) for effect in term.effects.values()])
        if not values.any(axis=0).all():
            raise InputError(f"a random effect of '{term.group}' multiplies only zeros")
        return Block(term, tuple(term.effects), len(levels), values, codes)

    def _spline_columns(self, term: Spline, data: pd.DataFrame) -> np.ndarray:
        basis, levels = self._splines[term.name]
        values = basis(_numbers(data, term.column))
        if not term.by:
            return values
        masks = np.asarray(_column(data, term.by))[:, None] == np.array(levels, dtype=object)
        _require(masks.any(axis=1), data, term.by, "a level that the model was fitted to")
        return (masks[:, :, None] * values[:, None, :]).reshape(len(values), -1)

    def _arrange(self, fixed: np.ndarray) -> None:
        car1 = self.model.residual.correlation
        # Correlated errors tie together the levels of any grouping but their own.
        separable = [
            index
            for index, block in enumerate(self.blocks)
            if isinstance(block.term, Grouped) and (not car1 or block.term.group == car1.group)
        ]
        self.sparse = max(separable, key=lambda index: self.blocks[index].width, default=None)
        self.starts: dict[int, int] = {}  # block -> its first dense column
        width = 0
        for index, block in enumerate(self.blocks):
            if index != self.sparse:
                self.starts[index] = width
                width += block.width
        self.fixed = slice(width, width := width + fixed.shape[1])
        self.width = width + (0 if self.sparse is None else self.blocks[self.sparse].width)
        if width > MAX_DENSE_COLUMNS or width * self.rows > MAX_DENSE_CELLS:
            raise InputError(
                f"the model is too large: {self.rows:,} rows by {width:,} dense columns, and the "
                f"limits are {MAX_DENSE_COLUMNS:,} columns and {MAX_DENSE_CELLS:,} entries"
            )
        self.dense = np.hstack([*(self.blocks[index].dense() for index in self.starts), fixed])

    def _least_squares(self) -> None:
        """Check that the fixed effects can be told apart, and take the response's scale."""
        fixed = self.dense[:, self.fixed]
        q, r = np.linalg.qr(fixed)
        aliased = np.abs(np.diag(r)) <= 1e-7 * np.linalg.norm(fixed, axis=0)
        if aliased.any():
            name = list(self.model.fixed)[np.argmax(aliased)]
            raise InputError(
                f"the data cannot separate {name} ({self.model.fixed[name]}) from the fixed "
                "effects before it"
            )
        self.least_squares = np.linalg.solve(r, q.T @ self.response)
        self.departures = self.response - fixed @ self.least_squares
        self.scale = float(np.sqrt(np.mean(self.departures**2)))
        if self.scale <= 1e-12 * np.abs(self.response).max():
            raise InputError(f"the fixed effects fit '{self.model.response}' exactly")

    def population_rows(self, data: pd.DataFrame) -> np.ndarray:
        """The matrix that turns effects into predictions at `data`, with grouped effects at 0."""
        rows = np.zeros((len(data), self.width))
        rows[:, self.fixed] = np.column_stack(
            [_numbers(data, x) for x in self.model.fixed.values()]
        )
        for index, start in self.starts.items():
            block = self.blocks[index]
            if isinstance(block.term, Spline):
                rows[:, start : start + block.width] = self._spline_columns(block.term, data)
        return rows

    def fitted(self, effects: np.ndarray) -> np.ndarray:
        """The fitted values, every effect included, for each row of `effects`."""
        dense = self.dense.shape[1]
        values = effects[:, :dense] @ self.dense.T
        if self.sparse is not None:
            block = self.blocks[self.sparse]
            own = effects[:, dense:].reshape(len(effects), -1, block.size)
            for effect, multiplier in enumerate(block.values.T):
                values += own[:, effect, block.codes] * multiplier
        return values

    def row_variances(self, residual: np.ndarray) -> np.ndarray:
        """Each row's error variance, for a batch of residual variances."""
        variances = np.take(residual, self.groups, axis=1) / self.weights
        return variances if self.known is None else variances + self.known

    def named(self, variances: Variances) -> dict[str, np.ndarray]:
        """The variance parameters as they are reported."""
        terms = {}
        for block, factor in zip(self.blocks, variances.factors, strict=True):
            sd = np.sqrt(np.sum(factor**2, axis=2))
            if isinstance(block.term, Spline):
                terms[f"var_{block.names[0]}"] = sd[:, 0] ** 2
                continue
            terms |= {f"sd_{name}": sd[:, index] for index, name in enumerate(block.names)}
            for a, b in combinations(range(len(block.names)), 2):
                with np.errstate(invalid="ignore"):  # undefined when either SD is zero
                    cor = np.sum(factor[:, a] * factor[:, b], axis=1) / (sd[:, a] * sd[:, b])
                terms[f"cor_{block.names[a]}_{block.names[b]}"] = cor
        terms |= dict(zip(self.residual_names, np.sqrt(variances.residual.T), strict=True))
        return terms if variances.phi is None else {**terms, "phi": variances.phi}
