# A rule of one's own beside the schema's checks. A body that breaks both gets both errors at once.

paths:
  /pies:
    get:
      operationId: listPies
      tags: [Pies]
      summary: List pies
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: name
          in: query
          description: Text in the name, in any letter case.
          schema: { type: string }
          x-filter: { field: name, op: contains }
        - name: ingredient
          in: query
          description: Only the pies that have this ingredient.
          schema: { type: string }
          x-filter: { field: ingredients, op: has }
      responses:
        '200':
          description: A page of pies.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Pie' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createPie
      tags: [Pies]
      summary: Create a pie
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PieCreate' }
      responses:
        '201':
          description: The new pie.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pie' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /pies/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getPie
      tags: [Pies]
      summary: Get a pie
      responses:
        '200':
          description: The pie.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pie' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updatePie
      tags: [Pies]
      summary: Change a pie
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PieFields' }
      responses:
        '200':
          description: The pie as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pie' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deletePie
      tags: [Pies]
      summary: Delete a pie
      responses:
        '204':
          description: The pie is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    PieFields:
      type: object
      x-rules:
        - rule: self.description.lower().contains('delicious')
          message: The description must contain "delicious"
          field: description
      properties:
        name: { type: string, minLength: 1, maxLength: 200, examples: [Apple pie] }
        description:
          type: string
          description: Must contain "delicious".
          examples: [A delicious pie with a lattice top.]
        calories: { type: integer, minimum: 0, description: In one slice., examples: [410] }
        ingredients:
          type: array
          items: { type: string }
          default: []
          examples: [[apples, flour, butter]]
    PieCreate:
      allOf:
        - $ref: '#/components/schemas/PieFields'
      required: [name, description, calories]
    Pie:
      description: A pie on the menu.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/PieFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [name, description, calories, ingredients]
