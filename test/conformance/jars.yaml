openapi: 3.1.0
info: { title: Jars, version: '1' }
paths:
  /shelves:
    post:
      requestBody: &shelfBody
        content: { application/json: { schema: { $ref: '#/components/schemas/Shelf' } } }
      responses:
        '201': &shelf { <<: *shelfBody, description: A shelf }
  /shelves/{id}:
    parameters: &id [{ name: id, in: path, required: true, schema: { type: integer } }]
    get:
      responses: { '200': *shelf }
  /shelves/{id}/jars:
    parameters: *id
    get:
      responses:
        '200': &jars
          description: Jars
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Jar' } } } }
  /jars:
    post:
      requestBody: &jarBody
        content: { application/json: { schema: { $ref: '#/components/schemas/Jar' } } }
      responses:
        '201': &jar { <<: *jarBody, description: A jar }
    get:
      parameters:
        - { name: label, in: query, description: As on the container, schema: { type: string } }
        - { name: min_grams, in: query, schema: { type: integer } }
        - { name: page, in: query, description: Not zero, schema: { type: integer } }
        - { name: limit, in: query, schema: { type: integer } }
      responses: { '200': *jars }
  /jars/{id}:
    parameters: *id
    get:
      responses: { '200': *jar }
    patch:
      requestBody:
        content: { application/json: { schema: { properties: { note: { type: string } } } } }
      responses: { '200': *jar }
    delete:
      responses: { '204': { description: Deleted } }
components:
  schemas:
    Shelf:
      properties:
        id: { type: integer, readOnly: true }
        jars: { type: array, readOnly: true, items: { $ref: '#/components/schemas/Jar' } }
    Jar:
      properties:
        id: { type: integer, readOnly: true }
        shelf_id: { type: integer }
        label: { type: string }
        note: { type: string }
        grams: { type: integer }
