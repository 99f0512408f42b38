telemetry: off
extends: [recommended-strict]
apis:
  reference:
    root: openapi/openapi.yaml
