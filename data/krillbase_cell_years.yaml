# The settings under `trend` from which krillbase_cell_years.csv was computed. The hauls are those
# of KRILLBASE (Atkinson et al. 2017); docs/data.md gives the credit and the licence.
hauls:
  response: standardised_krill
  first_season: 1976
  last_season: 2016
  months: [10, 11, 12, 1, 2, 3, 4]
  sector: {south: -70, north: -50, west: -80, east: -20}
  min_bottom_depth_m: 50
  max_top_depth_m: 20
  drop_record_types: []
  nets: all
cells:
  dividing_latitude: -60
  band_degrees: 2.5
  band_edge: south
  shelf_depth_m: 1000
  min_stations: 50
