specifications: # the sensitivity study; docs/sensitivity.md gives the reason for each choice
  choices: # the levels to try, besides the one that `trend` above makes
    record_types: [all, screened]
    nets: [all, scientific]
    density: [standardised, raw]
    band_edge: [south, north]
    first_season: [1976, 1981]
    all_zero: [drop, half_smallest, add_constant]
    errors: [known, n, n_squared]
    year_effect: [true, false]
    random_slopes: [true, false]
    temperature: [spline, linear, none]
    trend: [spline, linear]
    inference: [paper_years, paper_decades, half_t, reml]
  screened_record_types: [stratified haul, survey mean] # these count hauls a second time
  half_t: {scale: 1, degrees: 3} # on each SD, in log10 units, with predictors standardised
  years_per_unit: [0.1, 1, 10, 100] # the units of time in which Model 7 is refitted
  min_ess: {grid: 400, precise: 1500} # precise: Model 7, each single change to it, and the bridge
  max_rhat: 1.05
  default: {sample: 500, batch_size: 180, simulated_sets: 10, sets_per_batch: 10}
  full: {batch_size: 300, simulated_sets: 1000, sets_per_batch: 25}
  standard_haul: {mouth_area_m2: 8, bottom_depth_m: 200, day_of_season: 93} # by night, 1 January
