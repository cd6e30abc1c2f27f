type: object
additionalProperties: false
properties:
  hauls:
    type: object
    additionalProperties: false
    properties:
      response: {enum: [standardised_krill, krill, salps]}
      first_season: &season {type: integer, minimum: 1800, maximum: 2200}
      last_season: *season
      months: {type: array, minItems: 1, items: {type: integer, minimum: 1, maximum: 12}}
      sector:
        type: object
        additionalProperties: false
        properties:
          south: &latitude {type: number, minimum: -90, maximum: 90}
          north: *latitude
          west: &longitude {type: number, minimum: -180, maximum: 180}
          east: *longitude
      min_bottom_depth_m: &depth {type: number, minimum: 0}
      max_top_depth_m: *depth
      drop_record_types: &names {type: array, items: {type: string}}
      nets: {enum: [all, scientific]}
      scientific_nets: *names
  cells:
    type: object
    additionalProperties: false
    properties:
      dividing_latitude: {type: [number, "null"], minimum: -90, maximum: 90}
      band_degrees: {type: number, minimum: 0.01, maximum: 90}
      band_edge: {enum: [south, north]}
      shelf_depth_m: *depth
      min_stations: {type: integer, minimum: 1}
  means:
    type: object
    additionalProperties: false
    properties:
      min_hauls: {type: integer, minimum: 2}
      all_zero: {enum: [drop, half_smallest, add_constant]}
      constant: &positive {type: number, exclusiveMinimum: 0}
  models:
    type: object
    additionalProperties: false
    properties:
      years_per_unit: {type: number, minimum: 0.001, maximum: 1000}
      knots:
        type: object
        additionalProperties: false
        properties:
          year: &knots {type: integer, minimum: 2, maximum: 50}
          temperature: *knots
      prior:
        type: object
        additionalProperties: false
        properties: {fixed_variance: *positive, variance: *positive, belief: *positive}
      sampler:
        type: object
        additionalProperties: false
        properties:
          chains: {type: integer, minimum: 2, maximum: 16}
          draws: {type: integer, minimum: 400, maximum: 200000}
          min_ess: {type: integer, minimum: 50, maximum: 100000}
          max_rhat: {type: number, minimum: 1}
  change:
    type: object
    additionalProperties: false
    properties:
      from_season: *season
      to_season: *season
      span_years: *positive
      decline: &share {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
      significance: *share
      atkinson_slopes:
        type: object
        additionalProperties: false
        properties: {north: {type: number}, south_minus_north: {type: number}}
