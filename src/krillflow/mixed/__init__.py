"""Gaussian mixed models: declare a `Model`, apply it to data as a `Design`, and fit that."""

from krillflow.mixed.design import Design
from krillflow.mixed.dic import dic
from krillflow.mixed.likelihood import LikelihoodFit, fit_likelihood
from krillflow.mixed.model import Car1, Grouped, Model, Residual, Spline
from krillflow.mixed.posterior import Effort, Posterior, fit_posterior
from krillflow.mixed.priors import HalfT, InverseWishart

__all__ = [
    "Car1",
    "Design",
    "Effort",
    "Grouped",
    "HalfT",
    "InverseWishart",
    "LikelihoodFit",
    "Model",
    "Posterior",
    "Residual",
    "Spline",
    "dic",
    "fit_likelihood",
    "fit_posterior",
]
