# The smallest domain, and the one to copy first. TaskFields says each field once and is the body of a PATCH.
# TaskCreate adds what a request must send, and Task what a response always has.

paths:
  /tasks:
    get:
      operationId: listTasks
      tags: [Tasks]
      summary: List tasks
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: completed
          in: query
          description: Only the tasks that are, or are not, done.
          schema: { type: boolean }
        - name: search
          in: query
          description: Text in the title or the description, in any letter case.
          schema: { type: string }
      responses:
        '200':
          description: A page of tasks.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Task' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createTask
      tags: [Tasks]
      summary: Create a task
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TaskCreate' }
      responses:
        '201':
          description: The new task.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Task' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /tasks/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/UuidId
    get:
      operationId: getTask
      tags: [Tasks]
      summary: Get a task
      responses:
        '200':
          description: The task.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Task' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    put:
      operationId: replaceTask
      tags: [Tasks]
      summary: Replace a task
      description: A field that is left out goes back to its default.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TaskCreate' }
      responses:
        '200':
          description: The task as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Task' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateTask
      tags: [Tasks]
      summary: Change a task
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TaskFields' }
      responses:
        '200':
          description: The task as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Task' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteTask
      tags: [Tasks]
      summary: Delete a task
      responses:
        '204':
          description: The task is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /tasks/{id}/complete:
    parameters:
      - $ref: shared.yaml#/components/parameters/UuidId
    post:
      operationId: completeTask
      tags: [Tasks]
      summary: Mark a task as done
      x-operation: Task.update
      x-set: { completed: true }
      responses:
        '200':
          description: The task as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Task' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /tasks/{id}/incomplete:
    parameters:
      - $ref: shared.yaml#/components/parameters/UuidId
    post:
      operationId: reopenTask
      tags: [Tasks]
      summary: Mark a task as not done
      x-operation: Task.update
      x-set: { completed: false }
      responses:
        '200':
          description: The task as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Task' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    TaskFields:
      type: object
      properties:
        title: { type: string, minLength: 1, maxLength: 100, examples: [Water the plants] }
        description: { type: [string, 'null'], maxLength: 500, examples: [The fern needs the most.] }
        completed: { type: boolean, default: false }
    TaskCreate:
      allOf:
        - $ref: '#/components/schemas/TaskFields'
      required: [title]
    Task:
      description: Something to do.
      allOf:
        - $ref: shared.yaml#/components/schemas/UuidKey
        - $ref: '#/components/schemas/TaskFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [title, description, completed]
