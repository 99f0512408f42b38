openapi: 3.0.3
info:
  title: bare
  version: '1'
  description: Bare arrays, offsets, nested paths, embedded records and problem details.
servers: [{ url: https://library.example.com/api/v1 }]
security: [{ caller: [] }]
components:
  securitySchemes: { caller: { type: http, scheme: bearer } }
  schemas:
    Problem:
      type: object
      required: [title, status]
      properties:
        type: { type: string, format: uri }
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
    Shelf:
      type: object
      required: [id, label]
      properties:
        id: { type: integer, readOnly: true }
        label: { type: string }
        books: { type: array, items: { $ref: '#/components/schemas/Book' }, readOnly: true }
    Writer:
      type: object
      required: [id, name]
      properties: { id: { type: integer, readOnly: true }, name: { type: string } }
    Book:
      type: object
      required: [id, title, isLent, created_at]
      properties:
        id: { type: integer }
        title: { type: string }
        tag: { type: string }
        pages: { type: integer }
        isLent: { type: boolean, default: false }
        writer: { $ref: '#/components/schemas/Writer' }
        created_at: { type: string, format: date-time }
    BookFields:
      type: object
      required: [title]
      properties:
        title: { type: string, minLength: 1, maxLength: 40 }
        tag: { type: string }
        pages: { type: integer, minimum: 1 }
        writerId: { type: integer }
paths:
  /shelves:
    get:
      parameters:
        - { name: top, in: query, schema: { type: integer } }
        - { name: skip, in: query, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Shelf' } } }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Shelf' } } }
      responses:
        '201':
          description: Created
          content: { application/json: { schema: { $ref: '#/components/schemas/Shelf' } } }
        '400':
          description: Bad request
          content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
  /shelves/{shelfId}:
    delete:
      parameters:
        - { name: shelfId, in: path, required: true, schema: { type: integer } }
      responses:
        '204': { description: No content }
        '404':
          description: Not found
          content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
  /writers:
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Writer' } } }
      responses:
        '201':
          description: Created
          content: { application/json: { schema: { $ref: '#/components/schemas/Writer' } } }
    get:
      parameters: [{ name: limit, in: query, schema: { type: integer } }]
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Writer' } } }
  /shelves/{shelfId}/books:
    get:
      parameters:
        - { name: shelfId, in: path, required: true, schema: { type: integer } }
        - { name: offset, in: query, schema: { type: integer } }
        - { name: limit, in: query, schema: { type: integer, default: 20 } }
        - name: tags
          in: query
          schema: { type: array, items: { type: string } }
        - { name: lent, in: query, schema: { type: boolean } }
        - { name: minPages, in: query, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Book' } } }
    post:
      parameters:
        - { name: shelfId, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/BookFields' } } }
      responses:
        '201':
          description: Created
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
        '400':
          description: Bad request
          content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
  /shelves/{shelfId}/books/{bookId}:
    get:
      parameters:
        - { name: shelfId, in: path, required: true, schema: { type: integer } }
        - { name: bookId, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
        '404':
          description: Not found
          content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
  /books/search:
    get:
      parameters:
        - { name: q, in: query, required: true, schema: { type: string } }
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Book' } } }
  /books/{bookId}:
    put:
      parameters:
        - { name: bookId, in: path, required: true, schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [title]
              properties: { title: { type: string }, tag: { type: string } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
        '404':
          description: Not found
          content: { application/json: { schema: { $ref: '#/components/schemas/Problem' } } }
    delete:
      parameters:
        - { name: bookId, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: OK
          content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } }
  /books/{bookId}/renewal:
    post:
      parameters:
        - { name: bookId, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [days], properties: { days: { type: integer } } }
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema:
                type: object
                properties: { id: { type: integer }, days: { type: integer } }
