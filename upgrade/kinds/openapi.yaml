openapi: 3.1.0
info:
  title: Kinds
  version: '1'
  description: Every kind of field, and everything else that a database holds.
security: [{ bearer: [] }]

paths:
  /accounts:
    post:
      security: []
      requestBody: &account
        content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } }
      responses: { '201': { description: The account, <<: *account } }
  /accounts/me:
    get:
      x-operation: Account.me
      responses: { '200': { description: The account, <<: *account } }
  /token:
    post:
      x-operation: Account.login
      security: []
      requestBody:
        content:
          application/json:
            schema:
              required: [username, password]
              properties: { username: { type: string }, password: { type: string } }
      responses:
        '200':
          description: A token
          content: { application/json: { schema: { required: [token], properties: { token: { type: string } } } } }

  /samples:
    get:
      parameters:
        - { name: limit, in: query, schema: { type: integer } }
        - { name: cursor, in: query, schema: { type: string } }
        - { name: sort, in: query, schema: { type: string } }
        - { name: text, in: query, schema: { type: string }, x-filter: { field: text, op: eq } }
        - { name: integer, in: query, schema: { type: integer } }
        - { name: double, in: query, schema: { type: number } }
        - { name: decimal, in: query, schema: { type: number, format: decimal } }
        - { name: uuid, in: query, schema: { type: string, format: uuid } }
        - { name: moment, in: query, schema: { type: string, format: date-time } }
      responses:
        '200':
          description: A page
          content:
            application/json:
              schema:
                properties:
                  items: { type: array, items: { $ref: '#/components/schemas/Sample' } }
                  next_cursor: { type: [string, 'null'] }
                  total: { type: integer }
    post:
      requestBody: &sample
        content: { application/json: { schema: { $ref: '#/components/schemas/Sample' } } }
      responses: { '201': { description: The sample, <<: *sample } }
  /samples/{id}:
    parameters: [&id { name: id, in: path, required: true, schema: { type: integer } }]
    get:
      responses: { '200': { description: The sample, <<: *sample } }
    patch:
      requestBody: *sample
      responses: { '200': { description: The sample, <<: *sample } }
    delete:
      responses: &done { '204': { description: Done } }
  /samples/{id}/picture:
    parameters: [*id]
    put:
      requestBody:
        content: { multipart/form-data: { schema: { properties: { file: { type: string, format: binary } } } } }
      responses: *done
    get:
      responses:
        '200': { description: The picture, content: { image/*: { schema: { type: string, format: binary } } } }
  /samples/{id}/parts:
    parameters: [*id]
    get:
      responses:
        '200':
          description: The parts
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Part' } } } }
    post:
      requestBody: &part
        content: { application/json: { schema: { $ref: '#/components/schemas/Part' } } }
      responses: { '201': { description: The part, <<: *part } }
  /samples/{id}/tags/{name}:
    parameters: [*id, &name { name: name, in: path, required: true, schema: { type: string } }]
    put:
      responses: *done

  /tags:
    get:
      responses:
        '200':
          description: The tags
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Tag' } } } }
    post:
      requestBody: &tag
        content: { application/json: { schema: { $ref: '#/components/schemas/Tag' } } }
      responses: { '201': { description: The tag, <<: *tag } }
  /tags/{name}:
    parameters: [*name]
    get:
      responses: { '200': { description: The tag, <<: *tag } }

  /marks:
    get:
      responses:
        '200':
          description: What migrations and jobs have left
          content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Mark' } } } }

  /samples/{id}/copy:
    parameters: [*id]
    post:
      operationId: copySample
      x-operation: custom
      responses:
        '201':
          description: The key of the copy
          content: { application/json: { schema: { required: [id], properties: { id: { type: integer } } } } }
  /deleted-samples:
    get:
      operationId: listDeletedSamples
      x-operation: custom
      responses:
        '200':
          description: The soft-deleted samples, which no built-in operation shows
          content: { application/json: { schema: { type: array, items: {} } } }
  /reminders:
    post:
      operationId: remind
      x-operation: custom
      requestBody:
        required: true
        content: { application/json: { schema: { required: [note], properties: { note: { type: string } } } } }
      responses: *done

components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  schemas:
    Account:
      x-account: true
      required: [id, username, password]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        username: { type: string }
        password: { type: string, writeOnly: true }
        role: { type: string, enum: [user, admin], default: user }
    Sample:
      x-owner: account_id
      x-soft-delete: true
      additionalProperties: true
      properties:
        id: { type: integer, readOnly: true }
        account_id: { type: string, format: uuid, readOnly: true }
        created_at: { type: string, format: date-time, readOnly: true }
        code: { type: string, x-unique: ignore-case }
        text: { type: [string, 'null'] }
        integer: { type: [integer, 'null'], x-index: true }
        double: { type: [number, 'null'] }
        decimal: { type: number, format: decimal }
        amount: { type: string, format: decimal }
        boolean: { type: boolean }
        uuid: { type: string, format: uuid }
        date: { type: string, format: date }
        time: { type: string, format: time }
        moment: { type: [string, 'null'], format: date-time }
        list: { type: array, items: { type: number } }
        nested:
          type: [object, 'null']
          properties: { count: { type: integer }, at: { type: string, format: date-time } }
        union: { oneOf: [{ type: string }, { type: integer }, { type: array, items: { type: string } }] }
        anything: { type: object }
        private: { type: string, writeOnly: true }
        part_count: { type: integer, readOnly: true, x-computed: size(self.parts) }
        parts: { type: array, items: { $ref: '#/components/schemas/Part' } }
        tags: { type: array, readOnly: true, items: { $ref: '#/components/schemas/Tag' } }
    Part:
      x-on-delete: cascade
      required: [name]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        name: { type: string }
    Tag:
      required: [name]
      properties:
        name: { type: string }
        colour: { type: string, default: grey }
    Mark:
      required: [id, note]
      properties:
        id: { type: integer, readOnly: true }
        note: { type: string }
