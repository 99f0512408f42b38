openapi: 3.1.0
info: { title: Faults, version: '1' }
paths:
  /entries:
    get:
      operationId: listEntries
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 1000, default: 20 } }
        - { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        '200':
          description: A page of entries
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Entry' } }
    post:
      operationId: createEntry
      requestBody: { $ref: '#/components/requestBodies/Entry' }
      responses:
        '201': { $ref: '#/components/responses/Entry' }
  /entries/{id}:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    get:
      operationId: getEntry
      responses:
        '200': { $ref: '#/components/responses/Entry' }
    put:
      operationId: replaceEntry
      requestBody: { $ref: '#/components/requestBodies/Entry' }
      responses:
        '200': { $ref: '#/components/responses/Entry' }
  /entries/{id}/increment:
    parameters: [{ $ref: '#/components/parameters/Id' }]
    post:
      operationId: increment
      x-operation: custom
      responses:
        '200': { $ref: '#/components/responses/Entry' }
  /memory:
    get:
      operationId: memory
      x-operation: custom
      responses:
        '200':
          description: Bytes in use after a full garbage collection
          content:
            application/json:
              schema: { type: object, properties: { rss: { type: integer }, heapUsed: { type: integer } } }
components:
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: integer } }
  requestBodies:
    Entry:
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Entry' }
  responses:
    Entry:
      description: An entry
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Entry' }
  schemas:
    Entry:
      type: object
      required: [id, label]
      properties:
        id: { type: integer, readOnly: true }
        # Not unique, so that a write which ran twice would show.
        label: { type: string, maxLength: 100 }
        code: { type: string, x-unique: true }
        count: { type: integer, default: 0 }
