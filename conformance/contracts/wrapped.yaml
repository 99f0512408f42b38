openapi: 3.0.3
info:
  title: wrapped
  version: '1'
  description: Envelopes on lists, records and requests, pages from 1, a password and a map of errors.
security: [{ caller: [] }]
components:
  securitySchemes: { caller: { type: apiKey, in: header, name: X-Key } }
  schemas:
    Failure: { type: object, required: [error], properties: { error: { type: string } } }
    Invalid:
      type: object
      required: [message, errors]
      properties:
        message: { type: string }
        errors:
          type: object
          additionalProperties: { type: array, items: { type: string } }
    Member:
      type: object
      required: [_id, name, email]
      properties:
        _id: { type: string, format: uuid }
        name: { type: string }
        email: { type: string, format: email }
        password: { type: string }
        joinedAt: { type: string, format: date-time }
        updatedAt: { type: string }
    Shared:
      type: object
      properties: { code: { type: integer }, message: { type: string }, data: {} }
paths:
  /members:
    get:
      parameters:
        - { name: page, in: query, schema: { type: integer, default: 1 } }
        - { name: per_page, in: query, schema: { type: integer, default: 10 } }
        - { name: search, in: query, schema: { type: string } }
        - name: sortBy
          in: query
          schema: { type: string, enum: [name, email] }
        - name: sortOrder
          in: query
          schema: { type: string, enum: [asc, desc] }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [data, meta]
                properties:
                  data: { type: array, items: { $ref: '#/components/schemas/Member' } }
                  meta:
                    type: object
                    required: [total, current_page, last_page]
                    properties:
                      total: { type: integer }
                      current_page: { type: integer }
                      last_page: { type: integer }
                  links:
                    type: object
                    properties:
                      next: { type: string, format: uri, nullable: true }
                      prev: { type: string, format: uri, nullable: true }
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [member]
              properties:
                member:
                  type: object
                  required: [name, email, password]
                  properties:
                    name: { type: string }
                    email: { type: string, format: email }
                    password: { type: string, minLength: 8 }
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                required: [member]
                properties: { member: { $ref: '#/components/schemas/Member' } }
        '422':
          description: Invalid
          content: { application/json: { schema: { $ref: '#/components/schemas/Invalid' } } }
  /members/{id}:
    get:
      parameters:
        - name: id
          in: path
          required: true
          schema: { type: string, format: uuid }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [success, data]
                properties: { success: { type: boolean }, data: { $ref: '#/components/schemas/Member' } }
        '404':
          description: Not found
          content: { application/json: { schema: { $ref: '#/components/schemas/Failure' } } }
    patch:
      parameters:
        - name: id
          in: path
          required: true
          schema: { type: string, format: uuid }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [member]
              properties:
                member:
                  type: object
                  properties: { name: { type: string }, email: { type: string, format: email } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [success, data]
                properties: { success: { type: boolean }, data: { $ref: '#/components/schemas/Member' } }
        '404':
          description: Not found
          content: { application/json: { schema: { $ref: '#/components/schemas/Failure' } } }
        '422':
          description: Invalid
          content: { application/json: { schema: { $ref: '#/components/schemas/Invalid' } } }
    delete:
      parameters:
        - name: id
          in: path
          required: true
          schema: { type: string, format: uuid }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [message]
                properties: { message: { type: string } }
        '404':
          description: Not found
          content: { application/json: { schema: { $ref: '#/components/schemas/Failure' } } }
  /clubs:
    get:
      parameters:
        - { name: pageNo, in: query, schema: { type: integer } }
        - { name: pageSize, in: query, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: { type: string }
                  result:
                    type: object
                    required: [clubs]
                    properties:
                      clubs:
                        type: array
                        items:
                          type: object
                          properties: { id: { type: integer }, displayName: { type: string } }
                      totalCount: { type: integer }
                      has_more: { type: boolean }
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [display_name]
              properties: { display_name: { type: string } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [clubId]
                properties: { message: { type: string }, clubId: { type: integer } }
  /rooms:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties: { name: { type: string }, seats: { type: integer } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Shared' } } }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Shared' } } }
    get:
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Shared' } } }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Shared' } } }
  /rooms/{id}:
    get:
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Shared' } } }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Shared' } } }
