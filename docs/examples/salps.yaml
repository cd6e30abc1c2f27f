# Salps in KRILLBASE, in a wider sector, with the regions divided further south.
trend:
  hauls:
    response: salps
    first_season: 1980
    sector: {south: -70, north: -50, west: -80, east: 0}
  cells: {dividing_latitude: -62.5}
  change: {from_season: 1985, to_season: 2000, span_years: 15}
