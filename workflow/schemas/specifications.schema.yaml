type: object
additionalProperties: false
properties:
  choices:
    type: object
    additionalProperties: false
    properties:
      record_types: {type: array, items: {enum: [all, screened]}}
      nets: {type: array, items: {enum: [all, scientific]}}
      density: {type: array, items: {enum: [standardised, raw]}}
      band_edge: {type: array, items: {enum: [south, north]}}
      first_season: {type: array, maxItems: 10, items: {type: integer, minimum: 1800, maximum: 2200}}
      all_zero: {type: array, items: {enum: [drop, half_smallest, add_constant]}}
      errors: {type: array, items: {enum: [known, "n", n_squared]}}
      year_effect: &switch {type: array, items: {type: boolean}}
      random_slopes: *switch
      temperature: {type: array, items: {enum: [spline, linear, none]}}
      trend: {type: array, items: {enum: [spline, linear]}}
      inference: {type: array, items: {enum: [paper_years, paper_decades, half_t, reml]}}
  screened_record_types: {type: array, minItems: 1, items: {type: string}}
  half_t:
    type: object
    additionalProperties: false
    properties:
      scale: &positive {type: number, exclusiveMinimum: 0}
      degrees: *positive
  years_per_unit: {type: array, minItems: 1, items: {type: number, minimum: 0.001, maximum: 1000}}
  min_ess:
    type: object
    additionalProperties: false
    properties:
      grid: &ess {type: integer, minimum: 50, maximum: 100000}
      precise: *ess
  max_rhat: {type: number, minimum: 1}
  default:
    type: object
    additionalProperties: false
    properties:
      sample: &count {type: integer, minimum: 1, maximum: 1000000}
      batch_size: *count
      simulated_sets: *count
      sets_per_batch: *count
  full:
    type: object
    additionalProperties: false
    properties: {batch_size: *count, simulated_sets: *count, sets_per_batch: *count}
  standard_haul:
    type: object
    additionalProperties: false
    properties: {mouth_area_m2: *positive, bottom_depth_m: *positive, day_of_season: *positive}
