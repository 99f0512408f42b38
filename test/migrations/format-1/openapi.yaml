# The contract that the databases beside it were last migrated to. None of these files may ever change.
openapi: 3.1.0
info: { title: Storage format 1, version: '2' }
paths:
  /authors:
    get:
      {
        responses:
          {
            200:
              {
                description: All,
                content:
                  { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Author' } } } },
              },
          },
      }
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Author' } } } }
      responses:
        {
          201:
            { description: Made, content: { application/json: { schema: { $ref: '#/components/schemas/Author' } } } },
        }
  /books:
    get:
      {
        responses:
          {
            200:
              {
                description: All,
                content:
                  { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Book' } } } },
              },
          },
      }
    post:
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } }
      responses:
        { 201: { description: Made, content: { application/json: { schema: { $ref: '#/components/schemas/Book' } } } } }
  /books/{id}:
    delete:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses: { 204: { description: Gone } }
components:
  schemas:
    Author:
      type: object
      required: [id, name]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        name: { type: string, x-unique: ignore-case }
        password: { type: string, writeOnly: true }
        born: { type: string, format: date }
    Book:
      type: object
      required: [id, title, state]
      x-soft-delete: true
      x-rules: [{ rule: self.price > 0 }]
      properties:
        id: { type: integer, readOnly: true }
        title: { type: string, x-renamed-from: name }
        state: { type: string, enum: [draft, out], default: draft, x-index: true }
        price: { type: number, format: decimal }
        weight: { type: number }
        signed: { type: boolean }
        due: { type: string, format: date-time }
        about: { type: object, properties: { genres: { type: array, items: { type: string } } } }
        editor: { $ref: '#/components/schemas/Author' }
        authors: { type: array, items: { $ref: '#/components/schemas/Author' } }
