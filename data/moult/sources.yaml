# Where each table in this folder came from. The values are readings of published figures.

kawaguchi_means:
  file: kawaguchi2006_fig5_means.csv
  source: &kawaguchi >-
    Kawaguchi, Candy, King, Naganobu and Nicol 2006, Marine Ecology Progress Series 306:1-15,
    doi:10.3354/meps306001
  figure: Fig. 5, the study means and their bars
  units: &units temperature in °C; inter-moult period in days
  method: &vector Read from the vector coordinates of the published figure

kawaguchi_bounds:
  file: kawaguchi2006_fig5_bounds.csv
  source: *kawaguchi
  figure: Fig. 5, the dotted bounds of the fitted curve
  units: *units
  method: *vector

brown_means:
  file: brown2010_fig3_means.csv
  source: >-
    Brown, Kawaguchi, Candy and Virtue 2010, Deep-Sea Research II 57:672-682,
    doi:10.1016/j.dsr2.2009.10.016
  figure: Fig. 3, the 1 °C and 3 °C regimes, averaged over length and sex
  units: *units
  method: Read by eye by the review, and taken from its Section 2.2
