"""The study's figures, by their names in `figures.yaml`."""

from krillflow.moult import bias_figures, curve_figures, simulation_figures
from krillflow.plotting import Drawing

FIGURES: dict[str, Drawing] = {
    "fig1_rate_curves": curve_figures.draw_figure1,
    "tarling_classes": curve_figures.draw_classes,
    "refits": curve_figures.draw_refits,
    "conversion_bias": bias_figures.draw_conversion,
    "transformation_bias": bias_figures.draw_transformation,
    "frame_bias": bias_figures.draw_frame,
    "temperature_bias": bias_figures.draw_temperature,
    "estimator_performance": simulation_figures.draw_estimators,
    "shape_test": simulation_figures.draw_shapes,
}
