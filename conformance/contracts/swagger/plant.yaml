Plant:
  type: object
  required: [name, colour]
  properties:
    id: { type: string, readOnly: true }
    name: { type: string, format: latin }
    height: { type: float }
getPlant:
  responses:
    200: { description: OK, schema: { $ref: '#/Plant' } }
    404: { description: Not found }
