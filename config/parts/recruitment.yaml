recruitment:
  age_classes: 7 # the recruits' included; the paper gives none, and krill assessments use ages 1 to 7
  paper_cases: # the "true" rows of Table 1: mean and CV of the proportion of recruits
    case1: {mean: 0.3, cv: 0.333}
    case2: {mean: 0.5, cv: 0.2}
    case3: {mean: 0.5, cv: 0.283}
    case4: {mean: 0.7, cv: 0.143}
  ccamlr_cases:
    base: {mean: 0.557, sd: 0.126} # Subarea 48.1, from 17 surveys
    hard: {mean: 0.219, sd: 0.32}
  table1:
    bias_equation: 26 # or 25; the paper prefers 26
    trials: 10000 # years in a run, as in the paper
    runs: 200 # independent runs; their scatter is the paper's Monte Carlo error
    compared_age_classes: [5, 6, 7, 8, 9, 10, 11, 12] # both bias terms; eq. 5 one class short
    compared_runs: 10
  family: # eqs 27 and 28, around the base case
    surveys: [5, 17, 100, 1000]
    members: 1000
  comparison: # the published method against the matched one
    runs: 20 # independent runs for each case, or cell of the map
    case_years: 12500 # in each run
    map_years: 2000
    map_means: [0.15, 0.9] # ends of the map's axes
    map_cvs: [0.1, 2.2]
    map_steps: 16 # cells along each axis
    map_distribution: gamma # or lognormal, inverse-beta
