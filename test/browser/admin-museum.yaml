# Unlike the reference service in every way that the admin page has to care about: camelCase, a base path, envelopes,
# cursors, 64-bit and natural keys, PUT and merge patches, 400 with a map of errors, a key in a header, and files.
openapi: 3.0.3
info: { title: Museum </script> stores, version: '2' }
servers: [{ url: /api/v2 }]
security: [{ curator: [] }]
paths:
  /artifacts:
    get:
      parameters:
        - { name: pageSize, in: query, schema: { type: integer, maximum: 10 } }
        - { name: pageToken, in: query, schema: { type: string } }
        - { name: q, in: query, schema: { type: string } }
        - { name: condition, in: query, schema: { $ref: '#/components/schemas/Condition' } }
        - { name: orderBy, in: query, schema: { type: string, enum: [label_asc, label_desc] } }
      responses:
        200:
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: { type: array, items: { $ref: '#/components/schemas/Artifact' } }
                  nextPageToken: { type: string }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ArtifactEnvelope' } } }
      responses:
        201: { $ref: '#/components/responses/Artifact' }
        400: { $ref: '#/components/responses/Fault' }
  /artifacts/{artifactId}:
    parameters: [{ $ref: '#/components/parameters/ArtifactId' }]
    get:
      responses:
        200: { $ref: '#/components/responses/Artifact' }
    put:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ArtifactEnvelope' } } }
      responses:
        200: { $ref: '#/components/responses/Artifact' }
        400: { $ref: '#/components/responses/Fault' }
    delete:
      responses:
        204: { description: Gone }
  /artifacts/{artifactId}/scan:
    parameters: [{ $ref: '#/components/parameters/ArtifactId' }]
    put:
      requestBody:
        required: true
        content: { application/octet-stream: { schema: { type: string, format: binary } } }
      responses:
        204: { description: Stored }
    get:
      responses:
        200:
          description: The scan
          content: { application/octet-stream: { schema: { type: string, format: binary } } }
    delete:
      responses:
        204: { description: Gone }
  /artifacts/{artifactId}/themes:
    parameters: [{ $ref: '#/components/parameters/ArtifactId' }]
    get:
      responses:
        200: { $ref: '#/components/responses/Themes' }
  /artifacts/{artifactId}/themes/{themeId}:
    parameters:
      - { $ref: '#/components/parameters/ArtifactId' }
      - { name: themeId, in: path, required: true, schema: { type: integer } }
    put:
      responses:
        204: { description: Linked }
    delete:
      responses:
        204: { description: Unlinked }
  /themes:
    get:
      responses:
        200: { $ref: '#/components/responses/Themes' }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Theme' } } }
      responses:
        201:
          description: A theme
          content: { application/json: { schema: { $ref: '#/components/schemas/Theme' } } }
  /rooms:
    get:
      parameters:
        - { name: page, in: query, schema: { type: integer, minimum: 0, default: 0 } }
        - { name: size, in: query, schema: { type: integer, maximum: 20 } }
      responses:
        200:
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  content: { type: array, items: { $ref: '#/components/schemas/Room' } }
                  totalElements: { type: integer }
    post:
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Room' } } }
      responses:
        201: { $ref: '#/components/responses/Room' }
  /rooms/{code}:
    parameters: [{ name: code, in: path, required: true, schema: { type: string } }]
    get:
      responses:
        200: { $ref: '#/components/responses/Room' }
    patch:
      requestBody:
        required: true
        content: { application/merge-patch+json: { schema: { $ref: '#/components/schemas/RoomPatch' } } }
      responses:
        200: { $ref: '#/components/responses/Room' }
    delete:
      responses:
        204: { description: Gone }
components:
  securitySchemes:
    curator: { type: apiKey, in: header, name: X-Curator-Key }
  parameters:
    ArtifactId: { name: artifactId, in: path, required: true, schema: { type: integer, format: int64 } }
  responses:
    Artifact:
      description: An artifact
      content: { application/json: { schema: { $ref: '#/components/schemas/ArtifactEnvelope' } } }
    Room:
      description: A room
      content: { application/json: { schema: { $ref: '#/components/schemas/Room' } } }
    Themes:
      description: Themes
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Theme' } } } }
    Fault:
      description: A fault
      content:
        application/json:
          schema:
            type: object
            properties:
              message: { type: string }
              errors: { type: object, additionalProperties: { type: array, items: { type: string } } }
  schemas:
    Condition: { type: string, enum: [sound, fragile, inRepair] }
    ArtifactEnvelope:
      type: object
      required: [data]
      properties:
        data: { $ref: '#/components/schemas/Artifact' }
    Artifact:
      type: object
      required: [label, condition]
      properties:
        id: { type: integer, format: int64 }
        label: { type: string, minLength: 3, maxLength: 80 }
        condition: { $ref: '#/components/schemas/Condition' }
        barcode: { type: integer, format: int64 }
        roomCode: { type: string, x-references: Room }
        acquiredAt: { type: string, format: date-time }
        onLoan: { type: boolean, default: false }
        materials: { type: array, items: { type: string, minLength: 2 } }
        dimensions:
          type: object
          required: [heightCm]
          properties:
            heightCm: { type: number, minimum: 0 }
            widthCm: { type: number, minimum: 0 }
        origin:
          oneOf: [{ $ref: '#/components/schemas/Donation' }, { $ref: '#/components/schemas/Purchase' }]
          discriminator: { propertyName: way }
        extra: { type: object }
    Donation:
      type: object
      required: [way, donor]
      properties: { way: { type: string }, donor: { type: string } }
    Purchase:
      type: object
      required: [way, price]
      properties: { way: { type: string }, price: { type: number, minimum: 1 } }
    Theme:
      type: object
      required: [name]
      properties: { id: { type: integer, readOnly: true }, name: { type: string } }
    Room:
      type: object
      required: [code, name]
      properties:
        code: { type: string }
        name: { type: string }
        floor: { type: integer, nullable: true }
        climate: { type: object }
    RoomPatch:
      type: object
      properties:
        name: { type: string }
        floor: { type: integer, nullable: true }
        climate: { type: object }
