type: object
additionalProperties: false
properties:
  age_classes: {type: integer, minimum: 2, maximum: 50}
  paper_cases:
    type: object
    additionalProperties: false
    properties:
      case1: &by_cv
        type: object
        additionalProperties: false
        properties:
          mean: &proportion {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
          cv: &cv {type: number, minimum: 0.000001, maximum: 10}
      case2: *by_cv
      case3: *by_cv
      case4: *by_cv
  ccamlr_cases:
    type: object
    additionalProperties: false
    properties:
      base: &by_sd
        type: object
        additionalProperties: false
        properties:
          mean: *proportion
          sd: *proportion
      hard: *by_sd
  table1:
    type: object
    additionalProperties: false
    properties:
      bias_equation: {type: integer, enum: [25, 26]}
      trials: &years {type: integer, minimum: 100}
      runs: &runs {type: integer, minimum: 10}
      compared_age_classes:
        type: array
        items: {type: integer, minimum: 3, maximum: 50}
        minItems: 1
        uniqueItems: true
      compared_runs: *runs
  family:
    type: object
    additionalProperties: false
    properties:
      surveys:
        type: array
        items: {type: integer, minimum: 2, maximum: 1000000}
        minItems: 2
        maxItems: 8
        uniqueItems: true
      members: {type: integer, minimum: 100, maximum: 100000}
  comparison:
    type: object
    additionalProperties: false
    properties:
      runs: *runs
      case_years: *years
      map_years: *years
      map_means: {type: array, items: *proportion, minItems: 2, maxItems: 2, uniqueItems: true}
      map_cvs: {type: array, items: *cv, minItems: 2, maxItems: 2, uniqueItems: true}
      map_steps: {type: integer, minimum: 2, maximum: 100}
      map_distribution: {enum: [gamma, lognormal, inverse-beta]}
