# What every domain uses: the mixins, paging, and FastAPI's error bodies.

components:
  schemas:
    IntegerKey:
      type: object
      required: [id]
      properties:
        id: { type: integer, readOnly: true, examples: [1] }
    UuidKey:
      type: object
      required: [id]
      properties:
        id: { type: string, format: uuid, readOnly: true }
    Timestamps:
      type: object
      required: [created_at, updated_at]
      properties:
        created_at: { type: string, format: date-time, readOnly: true }
        updated_at: { type: string, format: date-time, readOnly: true }

    Error:
      type: object
      required: [detail]
      properties:
        detail: { type: string }
    ValidationError:
      type: object
      required: [detail]
      properties:
        detail:
          type: array
          description: One entry for each bad value.
          items:
            type: object
            required: [loc, msg, type]
            properties:
              loc:
                type: array
                description: Where the value is.
                items: { type: [string, integer] }
              msg: { type: string }
              type: { type: string, description: Pydantic's name for the fault. }
              ctx: { type: object, description: The limit that was passed. }

  parameters:
    IntegerId:
      name: id
      in: path
      required: true
      description: The record's id.
      schema: { type: integer, examples: [1] }
    UuidId:
      name: id
      in: path
      required: true
      description: The record's id.
      schema: { type: string, format: uuid }
    Skip:
      name: skip
      in: query
      description: How many records to pass over.
      schema: { type: integer, minimum: 0, default: 0 }
    Limit:
      name: limit
      in: query
      description: The most records to return.
      schema: { type: integer, minimum: 1, maximum: 100, default: 100 }

  responses:
    NotSignedIn:
      description: The credentials are missing or wrong.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: Not authenticated }
    Forbidden:
      description: The caller may not do this.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: You may not do this }
    NotFound:
      description: There is no such record, or the caller may not see it.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: Task not found }
    Conflict:
      description: The request clashes with what is stored.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: This event is full }
    TooLarge:
      description: The file is too large.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: The file is too large }
    UnsupportedType:
      description: The file is not of an allowed type.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: The file must be of type image/png }
    TooManyRequests:
      description: There were too many requests, or failed attempts to sign in. `Retry-After` says how long to wait.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Error' }
          example: { detail: Too many failed attempts to sign in. Try again later. }
    Invalid:
      description: Some input is not valid.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/ValidationError' }
          example:
            detail:
              - loc: [body, stock]
                msg: Input should be greater than or equal to 0
                type: greater_than_equal
                ctx: { ge: 0 }
