openapi: 3.0.3
info:
  title: pageable
  version: '1'
  description: Pages from 0, singular paths, a PUT on the collection, and writes that answer with little.
security: [{ caller: [] }]
components:
  securitySchemes: { caller: { type: http, scheme: basic } }
  schemas:
    Fault:
      type: object
      required: [code, message]
      properties: { code: { type: integer }, message: { type: string } }
    PartDto:
      type: object
      required: [name]
      properties:
        id: { type: integer }
        name: { type: string }
        price: { type: number }
        kind: { type: string, enum: [bolt, nut] }
paths:
  /part:
    get:
      parameters:
        - { name: page, in: query, schema: { type: integer } }
        - { name: size, in: query, schema: { type: integer } }
        - name: sort
          in: query
          schema: { type: array, items: { type: string } }
        - name: kind
          in: query
          schema: { type: string, enum: [bolt, nut, all] }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  content: { type: array, items: { $ref: '#/components/schemas/PartDto' } }
                  totalElements: { type: integer }
                  totalPages: { type: integer }
                  number: { type: integer }
                  size: { type: integer }
                  first: { type: boolean }
                  last: { type: boolean }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Fault' } } }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PartDto' } } }
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: { type: object, required: [id], properties: { id: { type: integer } } }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Fault' } } }
    put:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PartDto' } } }
      responses:
        '204': { description: No content }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Fault' } } }
  /part/{partId}:
    get:
      parameters:
        - { name: partId, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/PartDto' } } }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Fault' } } }
    post:
      parameters:
        - { name: partId, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties: { name: { type: string }, price: { type: number } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { type: string } } }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Fault' } } }
    delete:
      parameters:
        - { name: partId, in: path, required: true, schema: { type: integer } }
      responses:
        '202': { description: Accepted }
        default:
          description: An error
          content: { application/json: { schema: { $ref: '#/components/schemas/Fault' } } }
  /equipment:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string } } }
      responses: { '204': { description: No content } }
    get:
      parameters: [{ name: order_by, in: query, schema: { type: string } }]
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [items, count]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [equipmentId, name, created]
                      properties:
                        equipmentId: { type: integer }
                        name: { type: string }
                        created: { type: integer }
                  count: { type: integer }
