"""The study's figures, by the names in `figures.yaml`."""

from krillflow.copepod import fit_figures, model_figures
from krillflow.plotting import Drawing

FIGURES: dict[str, Drawing] = {
    "fig1_two_curves": model_figures.draw_two_curves,
    "fig2_development": fit_figures.draw_acartia_development,
    "fig3_enca": model_figures.draw_enca,
    "fig4_histograms": fit_figures.draw_acartia_histograms,
    "fig5_temora": model_figures.draw_temora,
    "fig6_rates": model_figures.draw_rates,
    "fig7_pseudocalanus": model_figures.draw_pseudocalanus,
    "steps": model_figures.draw_steps,
    "theses": model_figures.draw_theses,
    "budworm": fit_figures.draw_budworm,
}
