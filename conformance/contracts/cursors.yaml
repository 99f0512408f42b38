openapi: 3.1.0
info:
  title: cursors
  version: '1'
  description: Cursors, natural and patterned keys, null as anyOf, and records that need seed data.
security: [{ inQuery: [], inCookie: [] }]
components:
  securitySchemes:
    inQuery: { type: apiKey, in: query, name: key }
    inCookie: { type: apiKey, in: cookie, name: session }
  schemas:
    Invalid:
      type: object
      properties:
        detail:
          type: array
          items:
            type: object
            required: [loc, msg, type]
            properties:
              loc: { type: array, items: { type: string } }
              msg: { type: string }
              type: { type: string }
    Pass:
      type: object
      required: [id, object, holder]
      properties:
        id: { type: string, pattern: '^pas_[a-z0-9]{10}$' }
        object: { type: string, enum: [pass] }
        holder: { type: string }
        note: { anyOf: [{ type: string }, { type: 'null' }] }
    Stop:
      type: object
      required: [code, name]
      properties: { code: { type: string, pattern: '^[A-Z]{5}$' }, name: { type: string } }
    Zone:
      type: object
      required: [id, name, opened]
      properties:
        id: { type: integer }
        name: { type: string }
        opened: { type: string, format: date }
    Notice:
      type: object
      required: [name]
      properties: { name: { type: string }, text: { type: string } }
paths:
  /passes:
    get:
      parameters:
        - { name: limit, in: query, schema: { type: integer } }
        - { name: starting_after, in: query, schema: { type: string } }
        - { name: ending_before, in: query, schema: { type: string } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [data, has_more]
                properties:
                  data: { type: array, items: { $ref: '#/components/schemas/Pass' } }
                  has_more: { type: boolean }
        '422':
          description: Invalid
          content: { application/json: { schema: { $ref: '#/components/schemas/Invalid' } } }
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [holder]
              properties:
                holder: { type: string }
                note: { anyOf: [{ type: string }, { type: 'null' }] }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Pass' } } }
        '422':
          description: Invalid
          content: { application/json: { schema: { $ref: '#/components/schemas/Invalid' } } }
  /passes/{pass}:
    get:
      parameters:
        - { name: pass, in: path, required: true, schema: { type: string } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Pass' } } }
        '404':
          description: Not found
          content:
            application/json: { schema: { type: object, properties: { detail: { type: string } } } }
  /stops:
    get:
      parameters:
        - { name: 'page[after]', in: query, schema: { type: string } }
        - { name: 'page[size]', in: query, schema: { type: integer } }
        - { name: sort, in: query, schema: { type: string } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [stops]
                properties:
                  stops: { type: array, items: { $ref: '#/components/schemas/Stop' } }
                  meta: { type: object, properties: { next_cursor: { type: string } } }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Stop' } } }
      responses:
        '201':
          description: Created
          content: { application/json: { schema: { $ref: '#/components/schemas/Stop' } } }
        '422':
          description: Invalid
          content: { application/json: { schema: { $ref: '#/components/schemas/Invalid' } } }
  /stops/{stopCode}:
    patch:
      parameters:
        - { name: stopCode, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json: { schema: { type: object, properties: { name: { type: string } } } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Stop' } } }
  /stops/{stopCode}/notices:
    get:
      parameters:
        - { name: stopCode, in: path, required: true, schema: { type: string } }
        - { name: after, in: query, schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [results]
                properties:
                  results: { type: array, items: { $ref: '#/components/schemas/Notice' } }
                  next: { type: string, format: uri }
    post:
      parameters:
        - { name: stopCode, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Notice' } } }
      responses:
        '201':
          description: Created
          content: { application/json: { schema: { $ref: '#/components/schemas/Notice' } } }
  /stops/{stopCode}/notices/{name}:
    delete:
      parameters:
        - { name: stopCode, in: path, required: true, schema: { type: string } }
        - { name: name, in: path, required: true, schema: { type: string } }
      responses: { '204': { description: No content } }
  /zones:
    get:
      parameters:
        - { name: sinceId, in: query, schema: { type: integer } }
        - { name: limit, in: query, schema: { type: integer } }
        - { name: startDate, in: query, schema: { type: string, format: date } }
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Zone' } } }
  /zones/{id}:
    get:
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Zone' } } }
