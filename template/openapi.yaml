# yaml-language-server: $schema=./node_modules/specbound/dist/extensions.schema.json
openapi: 3.1.0
info:
  title: Notes
  version: 1.0.0
  license: { name: All rights reserved, identifier: LicenseRef-Proprietary }
servers:
  - url: /
# Anyone may call every operation. To change that, see node_modules/specbound/docs/access.md.
security: []
paths:
  /notes:
    get:
      operationId: listNotes
      summary: List notes
      parameters:
        - { name: search, in: query, schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100, default: 20 } }
        - { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        '200':
          description: The notes
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Note' } }
        4XX: { $ref: '#/components/responses/Problem' }
    post:
      operationId: createNote
      summary: Create a note
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Note' }
      responses:
        '201': { $ref: '#/components/responses/Note' }
        4XX: { $ref: '#/components/responses/Problem' }
  /notes/{id}:
    parameters:
      - $ref: '#/components/parameters/id'
    get:
      operationId: getNote
      summary: Get a note
      responses:
        '200': { $ref: '#/components/responses/Note' }
        4XX: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateNote
      summary: Change a note
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NoteFields' }
      responses:
        '200': { $ref: '#/components/responses/Note' }
        4XX: { $ref: '#/components/responses/Problem' }
    delete:
      operationId: deleteNote
      summary: Delete a note
      responses:
        '204': { description: The note is gone }
        4XX: { $ref: '#/components/responses/Problem' }
  /notes/{id}/copy:
    parameters:
      - $ref: '#/components/parameters/id'
    post:
      operationId: copyNote
      summary: Copy a note
      responses:
        '201': { $ref: '#/components/responses/Note' }
        4XX: { $ref: '#/components/responses/Problem' }
components:
  parameters:
    id: { name: id, in: path, required: true, schema: { type: integer } }
  responses:
    Note:
      description: A note
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Note' }
    Problem:
      description: Why the request was refused
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
  schemas:
    NoteFields:
      type: object
      properties:
        title: { type: string, minLength: 1, maxLength: 200, x-transform: [trim] }
        text: { type: string, default: '' }
    Note:
      allOf:
        - required: [id, title, created_at]
          properties:
            id: { type: integer, readOnly: true }
            created_at: { type: string, format: date-time, readOnly: true }
        - $ref: '#/components/schemas/NoteFields'
    Problem:
      type: object
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
        errors:
          type: array
          items:
            type: object
            properties:
              field: { type: string }
              type: { type: string }
              detail: { type: string }
