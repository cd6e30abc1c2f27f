moult:
  curves: # the grid of rate_curves; Figure 1's 55 mm is always added
    coldest_c: -1
    warmest_c: 5
    step_c: 0.05
    lengths_mm: [30, 40, 50, 60]
  suspect_mean: # Fig. 5 draws Poleck and Denys' mean for 0.12 °C at what looks like 1.2 °C
    drawn_c: 1.2
    within_c: 0.1 # how far another reading of the figure may put that point
    moved_c: 0.12
  biases: # grids of the closed-form biases; the review's own cases are always added
    imp_days: [10, 12, 15, 20, 25, 30, 40, 50, 60]
    days: [1, 2, 3, 5, 7]
    animals: [10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000]
  simulation:
    surveys: # 51 five-day experiments, as Tarling et al. had, of the review's 100 animals each
      repeats: 200
      experiments: 51
      animals: 100
      days: 5
      level: 0.95 # of the intervals whose coverage is measured
    krill: # Poleck and Denys' IMPs had these CVs; simulations that need one CV take the largest
      family: gamma
      cvs: [0.07, 0.1]
    imp_days: [10, 20, 30] # true mean IMPs at which the estimators are compared
    cvs: # other IMP distributions; the regular and exponential limits are always added
      gamma: [0.3, 0.5, 0.65, 0.8]
      lognormal: [0.1, 0.5]
      normal: [0.1]
    synchrony: [0.25, 0.5, 1] # shares of a catch that moult in step
    regression: # an assumed design, since Tarling et al. give no covariance
      class: mature_female
      lengths_mm: [30, 40, 50, 60]
      animals: [2, 10] # of each length in each experiment
      repeats: 1000
    temperature: # recorded = true + offset + normal error; no error is always added
      sds_c: [0.5, 1, 2]
      offsets_c: [-1, 1, 2]
    shapes: # errors that might turn Kawaguchi's curve into Tarling's; none is always added
      greatest_loss: 0.8 # the largest share of an incubation that the sampling frame loses
      synchrony: [1]
      errors: [{sd_c: 2, offset_c: 0}, {sd_c: 1, offset_c: 2}]
