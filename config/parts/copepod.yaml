copepod: # the paper's inputs are not public; each value that we had to choose is marked as assumed
  individual_model:
    step_days: 0.1
    animals: 1000
    replicates: 100 # runs behind each cell of Table I; the paper made one
  temora: # Table I and Fig. 5
    mean_days: {c2: 2.25, c3: 2.06, c4: 2.51, c5: 3.13} # differences of Table I's expected times
    assumed_cv: 0.3
    other_cvs: [0.1, 0.2, 0.4, 0.5]
  enca: # eggs, nauplii, copepodites, adults (Figs 1 and 3); the paper gives no values
    egg: {assumed_mean_days: 4, assumed_sd_days: 0.5}
    nauplii: {assumed_mean_days: 16, assumed_sd_days: 1.5}
    copepodites: {assumed_mean_days: 20, assumed_sd_days: 4}
  eurytemora: {assumed_mean_days: 4, assumed_sd_days: 1, assumed_step_days: 1} # Fig. 6
  pseudocalanus: # Table II and Fig. 7
    # Differences of Table II's expected times. Assumed: a group's stages are equally long.
    group_days: {egg: 4.34, nauplii: 16.65, copepodites: 21.72}
    cv: 0.1
    step_days: 1
    stage_span_days: 10 # with one-day steps, 12 x 10 + 80 = 200 age classes
    adult_span_days: 80
    daily_survival: {egg: 1, nauplii: 1, copepodites: 1, adult: 1}
    other_cvs: [0.3, 0.5]
    other_steps_days: [0.5, 0.25, 0.1, 0.05, 0.01]
  theses:
    sds_days: [0.05, 1, 2, 3, 4] # tried in every pair for the nauplii and copepodites of `enca`
    cvs: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7]
    tolerance: 0.05 # a relative gap in time, or a gap in share, that counts as a difference
  fits:
    level: 0.95 # of the intervals
    min_class_variance: 1 # chi-square classes are pooled until their count varies this much
    mixture_family: gamma
