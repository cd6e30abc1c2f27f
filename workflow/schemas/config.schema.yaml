$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
properties:
  seed: {type: integer, minimum: 0}
  download: {type: boolean}
  sensitivity: {enum: [default, full]}
  inputs:
    type: object
    additionalProperties: false
    properties:
      hauls: &path {type: [string, "null"], minLength: 1}
      acartia: *path
      budworm: *path
      kawaguchi_means: *path
      kawaguchi_bounds: *path
  downloads:
    type: object
    additionalProperties: false
    properties:
      timeout_seconds: {type: number, exclusiveMinimum: 0, maximum: 3600}
      attempts: {type: integer, minimum: 1, maximum: 10}
      addresses:
        type: object
        additionalProperties: false
        properties:
          hauls: &address {type: string, pattern: "^https?://"}
          acartia: *address
          budworm: *address
  trend: {$ref: trend.schema.yaml}
  specifications: {$ref: specifications.schema.yaml}
  moult: {$ref: moult.schema.yaml}
  recruitment: {$ref: recruitment.schema.yaml}
  copepod: {$ref: copepod.schema.yaml}
