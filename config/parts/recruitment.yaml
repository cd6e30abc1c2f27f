recruitment:
  age_classes: 7 # assumed, as ages 1 to 7: the paper gives none. The recruits' class counts
  paper_cases: # the "true" rows of Table 1: mean and CV of the proportion of recruits
    case1: {mean: 0.3, cv: 0.333}
    case2: {mean: 0.5, cv: 0.2}
    case3: {mean: 0.5, cv: 0.283}
    case4: {mean: 0.7, cv: 0.143}
  ccamlr_cases: # mean and SD of the proportion in CCAMLR's krill assessments
    base: {mean: 0.557, sd: 0.126} # Subarea 48.1, from 17 surveys
    hard: {mean: 0.219, sd: 0.32} # a hard case from its working group
  table1:
    bias_equation: 26 # or 25; the paper prefers 26
    trials: 10000 # years in a run, as in the paper
    runs: 200 # independent runs; their scatter is the paper's Monte Carlo error
    compared_age_classes: [5, 6, 7, 8, 9, 10, 11, 12] # each with both bias terms, and eq. 5 one class out
    compared_runs: 10 # runs for each of those readings
  family: # eqs 27 and 28, around the base case
    surveys: [5, 17, 100, 1000] # N; the largest must be at least 10 times the smallest
    members: 1000 # recruitment functions drawn for each N
  comparison: # the published method against the matched one
    runs: 20 # independent runs for each case, or cell of the map
    case_years: 12500 # in each run of a named case
    map_years: 2000 # in each run of a cell
    map_means: [0.15, 0.9] # ends of the map's axis of means
    map_cvs: [0.1, 2.2] # and of its axis of CVs
    map_steps: 16 # cells along each axis
    map_distribution: gamma # or lognormal, inverse-beta
