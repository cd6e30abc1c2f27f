type: object
additionalProperties: false
properties:
  individual_model:
    type: object
    additionalProperties: false
    properties:
      step_days: &step {type: number, minimum: 0.005, maximum: 2}
      animals: {type: integer, minimum: 10, maximum: 10000000}
      replicates: {type: integer, minimum: 2, maximum: 100000}
  temora:
    type: object
    additionalProperties: false
    properties:
      mean_days:
        type: object
        additionalProperties: false
        properties:
          c2: &days {type: number, minimum: 0.1, maximum: 365}
          c3: *days
          c4: *days
          c5: *days
      assumed_cv: &cv {type: number, minimum: 0.01, maximum: 1}
      other_cvs: &cvs {type: array, items: *cv, uniqueItems: true}
  enca:
    type: object
    additionalProperties: false
    properties:
      egg: &moments
        type: object
        additionalProperties: false
        properties:
          assumed_mean_days: *days
          assumed_sd_days: &sd {type: number, minimum: 0.01, maximum: 100}
      nauplii: *moments
      copepodites: *moments
  eurytemora:
    type: object
    additionalProperties: false
    properties:
      assumed_mean_days: *days
      assumed_sd_days: *sd
      assumed_step_days: *step
  pseudocalanus:
    type: object
    additionalProperties: false
    properties:
      group_days:
        type: object
        additionalProperties: false
        properties: {egg: *days, nauplii: *days, copepodites: *days}
      cv: *cv
      step_days: *step
      stage_span_days: *days
      daily_survival:
        type: object
        additionalProperties: false
        properties:
          egg: &survival {type: number, minimum: 0.5, maximum: 1}
          nauplii: *survival
          copepodites: *survival
          adult: *survival
      other_cvs: *cvs
      other_steps_days: {type: array, items: *step, uniqueItems: true, minItems: 1}
  theses:
    type: object
    additionalProperties: false
    properties:
      sds_days: {type: array, items: *sd, uniqueItems: true, minItems: 2}
      cvs:
        type: array
        items: {type: number, minimum: 0.01, maximum: 0.75}
        uniqueItems: true
        minItems: 2
      tolerance: {type: number, exclusiveMinimum: 0, maximum: 1}
  fits:
    type: object
    additionalProperties: false
    properties:
      level: {type: number, minimum: 0.5, maximum: 0.999}
      min_class_variance: {type: number, exclusiveMinimum: 0}
      mixture_family: {enum: [normal, gamma, lognormal]}
