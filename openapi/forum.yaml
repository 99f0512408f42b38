# Server-rendered pages over the blog's users and posts. The handlers are in src/service/forum/.
# The forms take any text: the handlers write through User and Post, whose checks apply, and show the faults as HTML.

paths:
  /forum:
    get:
      operationId: showForum
      tags: [Forum]
      summary: Show the forum
      description: The posts, newest first, with a form to sign in or to post.
      x-operation: custom
      security: [{}, { ForumCookie: [] }]
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - name: registered
          in: query
          description: Shows a note that the account is ready.
          schema: { type: boolean }
      responses:
        '200': { $ref: '#/components/responses/Page' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: postToForum
      tags: [Forum]
      summary: Post from the forum's form
      x-operation: custom
      security: [{}, { ForumCookie: [] }]
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                title: { type: string, default: '' }
                content: { type: string, default: '' }
      responses:
        '303': { $ref: '#/components/responses/BackToForum' }
        '401': { $ref: '#/components/responses/FormAgain' }
        '403': { $ref: '#/components/responses/OtherOrigin' }
        '422': { $ref: '#/components/responses/FormAgain' }

  /forum/register:
    get:
      operationId: showRegistration
      tags: [Forum]
      summary: Show the form to register
      x-operation: custom
      responses:
        '200': { $ref: '#/components/responses/Page' }
        '429': { $ref: shared.yaml#/components/responses/TooManyRequests }
    post:
      operationId: registerOnForum
      tags: [Forum]
      summary: Register from the forum's form
      x-operation: custom
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                username: { type: string, default: '' }
                email: { type: string, default: '' }
                password: { type: string, format: password, default: '' }
      responses:
        '303': { $ref: '#/components/responses/BackToForum' }
        '403': { $ref: '#/components/responses/OtherOrigin' }
        '409': { $ref: '#/components/responses/FormAgain' }
        '422': { $ref: '#/components/responses/FormAgain' }

  /forum/login:
    post:
      operationId: signInToForum
      tags: [Forum]
      summary: Sign in from the forum's form
      description: Sets the forum's cookie.
      x-operation: custom
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                username: { type: string, default: '' }
                password: { type: string, format: password, default: '' }
      responses:
        '303': { $ref: '#/components/responses/BackToForum' }
        '401': { $ref: '#/components/responses/FormAgain' }
        '403': { $ref: '#/components/responses/OtherOrigin' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
        '429': { $ref: '#/components/responses/FormAgain' }

  /forum/logout:
    post:
      operationId: signOutOfForum
      tags: [Forum]
      summary: Sign out of the forum
      description: Removes the forum's cookie.
      x-operation: custom
      responses:
        '303': { $ref: '#/components/responses/BackToForum' }
        '403': { $ref: '#/components/responses/OtherOrigin' }

  /static/{name}:
    get:
      operationId: getStaticFile
      tags: [Forum]
      summary: Get the stylesheet or the default picture
      x-operation: custom
      parameters:
        - name: name
          in: path
          required: true
          description: The file's name.
          schema: { type: string, examples: [forum.css] }
      responses:
        '200':
          description: The file.
          content:
            text/css:
              schema: { type: string }
            image/svg+xml:
              schema: { type: string }
        '404': { $ref: shared.yaml#/components/responses/NotFound }

components:
  responses:
    Page:
      description: The page.
      content:
        text/html:
          schema: { type: string }
    FormAgain:
      description: The page again, with what went wrong.
      content:
        text/html:
          schema: { type: string }
    BackToForum:
      description: Done. The browser goes back to the forum.
      headers:
        Location:
          description: The forum's path.
          schema: { type: string }
    OtherOrigin:
      description: The form was on a page of another origin.
      content:
        application/json:
          schema: { $ref: shared.yaml#/components/schemas/Error }
