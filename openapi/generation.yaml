# Operations that are not CRUD: the contract validates them, and src/service/generation/ does the work.
# Usage and Image have x-resource, since only handlers create them.

paths:
  /generate/cost:
    post:
      operationId: estimateCost
      tags: [Generation]
      summary: Count tokens and price them
      description: Counts with cl100k_base. A model that is not in the setting `MODEL_PRICES` is 422.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CostRequest' }
      responses:
        '200':
          description: The tokens and their price.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Cost' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /generate/text:
    post:
      operationId: generateText
      tags: [Generation]
      summary: Generate text
      description: Asks the model server, and adds to the caller's usage.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TextRequest' }
      responses:
        '200':
          description: The text, whole or as server-sent events.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/GeneratedText' }
            text/event-stream:
              schema:
                type: string
                description: >-
                  An event with `content` for each piece. The last event is `done`, with the whole GeneratedText,
                  or `error`, with a `detail`.
              example: |
                data: {"content":"Crust"}

                event: error
                data: {"detail":"The model server did not answer in time"}
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
        '502': { $ref: '#/components/responses/ModelServerFailed' }
        '503': { $ref: '#/components/responses/NoModelServer' }
        '504': { $ref: '#/components/responses/ModelServerTooSlow' }

  /generate/image:
    post:
      operationId: generateImage
      tags: [Generation]
      summary: Generate an image
      description: Asks the model server, and stores what it makes.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ImageRequest' }
      responses:
        '200':
          description: Where the image is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/GeneratedImage' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
        '502': { $ref: '#/components/responses/ModelServerFailed' }
        '503': { $ref: '#/components/responses/NoModelServer' }
        '504': { $ref: '#/components/responses/ModelServerTooSlow' }

  /generate/images/{id}:
    get:
      operationId: getImage
      tags: [Generation]
      summary: Get a generated image
      description: Anyone who has its URL can fetch it, so it works in an `img` element.
      x-operation: Image.download
      parameters:
        - $ref: shared.yaml#/components/parameters/UuidId
      responses:
        '200':
          description: The image.
          content:
            image/*:
              schema: { type: string, format: binary }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /generate/usage:
    get:
      operationId: listUsage
      tags: [Generation]
      summary: List the caller's usage
      description: One record for each generated text, newest first.
      security: [{ Password: [] }]
      x-operation: Usage.list
      x-sort: -created_at
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of usage.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Usage' } }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    Prompt:
      type: string
      minLength: 1
      maxLength: 10000
      examples: [Name three kinds of pie.]

    CostRequest:
      type: object
      required: [model, prompt]
      properties:
        model: { type: string, description: 'By default, `gpt-3.5` or `gpt-4`.', examples: [gpt-4] }
        prompt: { type: string, maxLength: 100000, examples: [Name three kinds of pie.] }
        response: { type: [string, 'null'], maxLength: 100000, examples: ['Apple, cherry and pecan.'] }
    Cost:
      type: object
      required: [request_tokens, response_tokens, request_cost, response_cost, total_cost]
      properties:
        request_tokens: { type: integer, examples: [6] }
        response_tokens: { type: integer, examples: [7] }
        request_cost: { type: number, examples: [0.00012] }
        response_cost: { type: number, examples: [0.00014] }
        total_cost: { type: number, examples: [0.00026] }

    TextRequest:
      type: object
      required: [model, prompt]
      properties:
        model: { type: string, enum: [tinyllama, gemma2b] }
        prompt: { $ref: '#/components/schemas/Prompt' }
        temperature: { type: number, minimum: 0, maximum: 1, default: 0 }
        stream:
          type: boolean
          description: 'Send server-sent events. `Accept: text/event-stream` does the same.'
          default: false
    GeneratedText:
      type: object
      required: [request_id, ip, content, created_at, tokens, cost]
      properties:
        request_id: { type: string }
        ip: { type: [string, 'null'], description: The caller's address., examples: [127.0.0.1] }
        content: { type: string, examples: ['Apple, cherry and pecan.'] }
        created_at: { type: string, format: date-time }
        tokens: { type: integer, description: 'In `content`, by cl100k_base.', examples: [7] }
        cost:
          type: number
          description: Of the prompt and the content. A model that is not in `MODEL_PRICES` is free.
          examples: [0]
    Usage:
      description: What one generated text took.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: shared.yaml#/components/schemas/Timestamps
      x-resource: true
      x-owner: user_id
      required: [user_id, request_id, model, prompt_tokens, tokens, cost]
      properties:
        user_id: { type: integer, readOnly: true, x-on-delete: cascade, examples: [1] }
        request_id: { type: string }
        model: { type: string, examples: [tinyllama] }
        prompt_tokens: { type: integer, examples: [6] }
        tokens: { type: integer, description: In the generated text., examples: [7] }
        cost: { type: number, examples: [0] }

    ImageRequest:
      type: object
      required: [model, prompt]
      x-rules:
        - rule: self.output_size[0] == self.output_size[1]
          message: The image must be a square
          field: output_size
        - rule: self.model != 'tinysd' || self.num_inference_steps <= 2000
          message: tinysd takes at most 2000 steps
          field: num_inference_steps
      properties:
        model: { type: string, enum: [tinysd, sd1.5] }
        prompt: { $ref: '#/components/schemas/Prompt' }
        output_size: { $ref: '#/components/schemas/ImageSize', default: [512, 512] }
        num_inference_steps: { type: integer, minimum: 1, default: 200, description: At most 2000 for `tinysd`. }
    GeneratedImage:
      type: object
      required: [size, url]
      properties:
        size: { $ref: '#/components/schemas/ImageSize' }
        url: { type: string, format: uri }
    ImageSize:
      type: array
      description: The width and the height in pixels, which are the same.
      minItems: 2
      maxItems: 2
      items: { type: integer, enum: [512, 1024] }
      examples: [[512, 512]]
    Image:
      description: A generated image, as it is stored.
      allOf:
        - $ref: shared.yaml#/components/schemas/UuidKey
        - $ref: shared.yaml#/components/schemas/Timestamps
      x-resource: true
      x-owner: user_id
      x-access: { read: anyone }
      required: [user_id, file]
      properties:
        user_id: { type: integer, readOnly: true, x-on-delete: cascade }
        file: { type: string, format: binary }

  responses:
    NoModelServer:
      description: No model server is configured.
      content:
        application/json:
          schema: { $ref: shared.yaml#/components/schemas/Error }
    ModelServerFailed:
      description: The model server cannot be reached, is busy, refused, or sent something malformed.
      content:
        application/json:
          schema: { $ref: shared.yaml#/components/schemas/Error }
    ModelServerTooSlow:
      description: The model server did not answer in time.
      content:
        application/json:
          schema: { $ref: shared.yaml#/components/schemas/Error }
