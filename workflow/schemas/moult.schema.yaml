type: object
additionalProperties: false
properties:
  curves:
    type: object
    additionalProperties: false
    properties:
      coldest_c: &temperature {type: number, exclusiveMinimum: -2, maximum: 15}
      warmest_c: *temperature
      step_c: {type: number, minimum: 0.001, maximum: 1}
      lengths_mm:
        <<: &list {type: array, uniqueItems: true, minItems: 1, maxItems: 50}
        minItems: 2
        items: {type: number, minimum: 1, maximum: 100}
  suspect_mean:
    type: object
    additionalProperties: false
    properties:
      drawn_c: *temperature
      within_c: {type: number, minimum: 0, maximum: 1}
      moved_c: *temperature
  biases:
    type: object
    additionalProperties: false
    properties:
      imp_days: &imps {<<: *list, items: {type: number, minimum: 2, maximum: 365}}
      days: {<<: *list, items: {type: integer, minimum: 1, maximum: 60}}
      animals: {<<: *list, items: {type: integer, minimum: 1, maximum: 10000}}
  simulation:
    type: object
    additionalProperties: false
    properties:
      surveys:
        type: object
        additionalProperties: false
        properties:
          repeats: {type: integer, minimum: 20, maximum: 20000}
          experiments: {type: integer, minimum: 5, maximum: 500}
          animals: {type: integer, minimum: 5, maximum: 10000}
          days: {type: integer, minimum: 2, maximum: 10}
          level: {type: number, minimum: 0.5, exclusiveMaximum: 1}
      krill:
        type: object
        additionalProperties: false
        properties:
          family: {enum: [normal, gamma, lognormal]}
          cvs: {<<: *list, items: &cv {type: number, minimum: 0.001, maximum: 2}}
      imp_days: *imps
      cvs:
        type: object
        additionalProperties: false
        properties:
          gamma: &cvs {type: array, uniqueItems: true, maxItems: 50, items: *cv}
          lognormal: *cvs
          normal: *cvs
      synchrony: &shares {<<: *list, items: {type: number, exclusiveMinimum: 0, maximum: 1}}
      regression:
        type: object
        additionalProperties: false
        properties:
          class: {enum: [juvenile, male, immature_female, mature_female]}
          lengths_mm: {<<: *list, minItems: 2, maxItems: 10, items: {type: number, minimum: 1, maximum: 100}}
          animals: {<<: *list, maxItems: 4, items: {type: integer, minimum: 1, maximum: 10000}}
          repeats: {type: integer, minimum: 20, maximum: 20000}
      temperature:
        type: object
        additionalProperties: false
        properties:
          sds_c: {<<: *list, maxItems: 6, items: &sd {type: number, minimum: 0, maximum: 5}}
          offsets_c: {<<: *list, maxItems: 4, items: &offset {type: number, minimum: -5, maximum: 5}}
      shapes:
        type: object
        additionalProperties: false
        properties:
          greatest_loss: {type: number, exclusiveMinimum: 0, maximum: 1}
          synchrony: {<<: *shares, maxItems: 3}
          errors:
            <<: *list
            maxItems: 4
            items:
              type: object
              additionalProperties: false
              required: [sd_c, offset_c]
              properties: {sd_c: *sd, offset_c: *offset}
