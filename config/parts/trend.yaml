trend: # Candy (2021); docs/trend.md
  hauls: # which records count (Table 1)
    response: standardised_krill # or krill, or salps; all are numbers under 1 m2
    first_season: 1976 # season 1976 is the austral summer of 1975/76
    last_season: 2016
    months: [10, 11, 12, 1, 2, 3, 4]
    sector: {south: -70, north: -50, west: -80, east: -20} # degrees, edges included
    min_bottom_depth_m: 50
    max_top_depth_m: 20
    drop_record_types: [] # such as [stratified haul, survey mean]
    nets: all # or scientific
    scientific_nets: [Isaac Kidd, RMT8, 2 m fixed frame net] # as KRILLBASE spells them
  cells: # a cell is the shelf or the oceanic part of a band of latitude
    dividing_latitude: -60 # between north and south, and where bands start; null for one region
    band_degrees: 2.5
    band_edge: south # a haul exactly on an edge joins the band to its south, or north
    shelf_depth_m: 1000 # shelf is shallower than this
    min_stations: 50 # in a cell, over all seasons
  means: # which cell-years are modelled
    min_hauls: 2
    all_zero: drop # or half_smallest, or add_constant
    constant: 0.1 # per m2, for add_constant
  models:
    years_per_unit: 1 # the unit of time; the priors are not indifferent to it
    knots: {year: 10, temperature: 10}
    prior: {fixed_variance: 1.0e+10, variance: 1, belief: 0.002} # MCMCglmm's V and nu
    sampler: {chains: 4, draws: 16000, min_ess: 4000, max_rhat: 1.01} # draws: in all, at least
  change: # Table 3
    from_season: 1985
    to_season: 2005
    span_years: 20.5 # for the percentage change of the linear models
    decline: 0.7 # the decline whose detection the power refers to
    significance: 0.05 # one-sided
    atkinson_slopes: {north: -0.065, south_minus_north: 0.044} # Atkinson et al. (2019), Table 1
