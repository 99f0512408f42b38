overlay: 1.0.0
info: { title: A field that the contract once had, version: '1' }
actions:
  - target: $.components.schemas.Mark.properties
    update: { lost: { type: string } }
