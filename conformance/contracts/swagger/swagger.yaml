swagger: 2.0
info:
  title: swagger
  version: '1'
  description: Swagger 2.0 in several files, with forms, no operationIds, a key that PUT chooses, and flaws.
basePath: /v2
produces: [application/xml, application/json]
securityDefinitions:
  oauth: { type: oauth2, flow: application, tokenUrl: 'https://example.com/token', scopes: { write: Write } }
paths:
  /plants:
    get:
      parameters:
        - { name: limit, in: query, type: integer }
        - { name: cursor, in: query, type: string }
      responses:
        200:
          description: OK
          headers: { x-next: { type: string, description: A link to the next page } }
          schema: { type: array, items: { $ref: 'plant.yaml#/Plant' } }
  /plants/{plant_id}:
    parameters:
      - { name: plant_id, in: path, required: true, type: string, pattern: '^[a-z0-9-]+$' }
    get:
      $ref: 'plant.yaml#/getPlant'
    put:
      security: [{ oauth: [write] }]
      parameters:
        - { name: plant, in: body, required: true, schema: { $ref: 'plant.yaml#/Plant' } }
      responses:
        200: { description: Changed }
        201: { description: Created }
  /beds:
    post:
      consumes: [application/x-www-form-urlencoded]
      parameters:
        - { name: name, in: formData, required: true, type: string }
        - { name: width, in: formData, type: integer }
      responses:
        201:
          description: Created
          headers: { Location: { type: string } }
  /beds/:id:
    get:
      parameters:
        - { name: id, in: path, required: true, type: integer }
      responses:
        200:
          description: OK
          schema: { properties: { id: { type: integer }, name: { type: string }, width: { type: integer } } }
