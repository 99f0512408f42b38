# Accounts and access, with no handler: registering, signing in, private fields, an upload, and posts that only
# their author or a moderator can change.

paths:
  /token:
    post:
      operationId: signIn
      tags: [Users]
      summary: Sign in
      description: The OAuth2 password flow. The Authorize button of the documentation page uses it.
      x-operation: User.login
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/Credentials' }
      responses:
        '200':
          description: A bearer token. It ends when the password changes or the user is deleted.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Token' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
        '429': { $ref: shared.yaml#/components/responses/TooManyRequests }

  /users:
    get:
      operationId: listUsers
      tags: [Users]
      summary: List users
      description: Private fields are shown only to the user and to admins.
      security: [{}, { Password: [] }]
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of users.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/User' } }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createUser
      tags: [Users]
      summary: Register
      description: Anyone may register. A username or an email that is taken, in any letter case, is 409.
      security: [{}, { Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/UserCreate' }
      responses:
        '201':
          description: The new user.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '409': { $ref: shared.yaml#/components/responses/Conflict }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /users/me:
    get:
      operationId: getMe
      tags: [Users]
      summary: Get the user who is signed in
      security: [{ Password: [] }]
      x-operation: User.me
      responses:
        '200':
          description: The user, private fields included.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }

  /users/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getUser
      tags: [Users]
      summary: Get a user
      description: Private fields are shown only to the user and to admins.
      security: [{}, { Password: [] }]
      responses:
        '200':
          description: The user.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateUser
      tags: [Users]
      summary: Change a user
      description: Users change themselves. An admin changes anybody, and only an admin sets `role`.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/UserUpdate' }
      responses:
        '200':
          description: The user as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '409': { $ref: shared.yaml#/components/responses/Conflict }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteUser
      tags: [Users]
      summary: Delete a user
      description: Their posts, comments and memberships are deleted too, and so are the teams that they own.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The user is deleted.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /users/{id}/avatar:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getAvatar
      tags: [Users]
      summary: Get a user's picture
      responses:
        '200':
          description: The picture, as it was uploaded.
          content:
            image/*:
              schema: { type: string, format: binary }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    put:
      operationId: uploadAvatar
      tags: [Users]
      summary: Upload a user's picture
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: '#/components/schemas/AvatarUpload' }
            encoding:
              file: { contentType: 'image/png, image/jpeg, image/gif, image/webp' }
      responses:
        '200':
          description: The user, with a new `image_path`.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/User' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '413': { $ref: shared.yaml#/components/responses/TooLarge }
        '415': { $ref: shared.yaml#/components/responses/UnsupportedType }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteAvatar
      tags: [Users]
      summary: Remove a user's picture
      security: [{ Password: [] }]
      responses:
        '204':
          description: The user has the default picture again.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /users/{id}/posts:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: listUserPosts
      tags: [Blog]
      summary: List a user's posts
      description: Newest first.
      x-sort: -date_posted
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of posts.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Post' } }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /posts:
    get:
      operationId: listPosts
      tags: [Blog]
      summary: List posts
      description: Newest first.
      x-sort: -date_posted
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: tag
          in: query
          description: Only the posts that have this tag.
          schema: { type: string }
          x-filter: { field: tags, op: has }
      responses:
        '200':
          description: A page of posts.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Post' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createPost
      tags: [Blog]
      summary: Create a post
      description: The caller is its author.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PostCreate' }
      responses:
        '201':
          description: The new post.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Post' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /posts/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getPost
      tags: [Blog]
      summary: Get a post
      responses:
        '200':
          description: The post.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Post' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    put:
      operationId: replacePost
      tags: [Blog]
      summary: Replace a post
      description: For its author or a moderator.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PostCreate' }
      responses:
        '200':
          description: The post as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Post' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updatePost
      tags: [Blog]
      summary: Change a post
      description: For its author or a moderator.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PostFields' }
      responses:
        '200':
          description: The post as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Post' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deletePost
      tags: [Blog]
      summary: Delete a post
      description: For its author or a moderator. Its comments are deleted too.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The post is deleted.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /posts/{id}/comments:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: listComments
      tags: [Blog]
      summary: List comments
      description: Newest first.
      x-sort: -date_posted
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of comments.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Comment' } }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createComment
      tags: [Blog]
      summary: Create a comment
      description: The caller is its author.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CommentCreate' }
      responses:
        '201':
          description: The new comment.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comment' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /posts/{id}/comments/{comment_id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
      - name: comment_id
        in: path
        required: true
        description: The comment's id.
        schema: { type: integer, examples: [1] }
    get:
      operationId: getComment
      tags: [Blog]
      summary: Get a comment
      responses:
        '200':
          description: The comment.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comment' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateComment
      tags: [Blog]
      summary: Change a comment
      description: For its author or a moderator.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/CommentFields' }
      responses:
        '200':
          description: The comment as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Comment' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteComment
      tags: [Blog]
      summary: Delete a comment
      description: For its author or a moderator.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The comment is deleted.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    Credentials:
      type: object
      required: [username, password]
      properties:
        grant_type: { type: string, enum: [password] }
        username: { type: string, description: The username or the email., examples: [sam] }
        password: { type: string, format: password }
    Token:
      type: object
      required: [access_token, token_type, expires_in]
      properties:
        access_token: { type: string }
        token_type: { type: string, const: bearer }
        expires_in: { type: integer, description: In seconds., examples: [3600] }

    UserFields:
      type: object
      x-rules:
        - rule: '!has(self.confirm_password) || self.confirm_password == self.password'
          message: The passwords do not match
          field: confirm_password
        - rule: "!has(self.name) || self.name.contains(' ')"
          message: A name must have two words or more
          field: name
        - rule: '!has(self.birth_date) || yearsSince(self.birth_date) >= 13'
          message: A user must be 13 or older
          field: birth_date
      properties:
        username:
          { type: string, minLength: 3, maxLength: 50, x-transform: [trim], x-unique: ignore-case, examples: [sam] }
        email:
          type: string
          format: email
          description: Private.
          x-unique: ignore-case
          x-access: { read: [owner, 'role:admin'] }
          examples: [sam@example.com]
        name:
          type: [string, 'null']
          description: Two words or more. It is stored in title case.
          maxLength: 100
          x-transform: [trim, title]
          examples: [Sam Example]
        bio: { type: [string, 'null'], maxLength: 300, examples: [Writes about bread.] }
        website: { type: [string, 'null'], format: uri, pattern: '^https?://', examples: ['https://example.com'] }
        birth_date:
          type: [string, 'null']
          format: date
          description: Private. At least 13 years ago.
          x-access: { read: [owner, 'role:admin'] }
          examples: ['1990-04-01']
        phone:
          type: [string, 'null']
          description: Private.
          pattern: '^\+?[0-9 ().-]{7,25}$'
          x-access: { read: [owner, 'role:admin'] }
          examples: ['+1 202 555 0100']
        addresses:
          type: array
          description: Private.
          maxItems: 10
          items: { $ref: '#/components/schemas/Address' }
          default: []
          x-access: { read: [owner, 'role:admin'] }
        preferences:
          $ref: '#/components/schemas/Preferences'
          description: Private.
          default: { theme: light, language: en, newsletter: false }
          x-access: { read: [owner, 'role:admin'] }
        role:
          type: string
          description: Only an admin sets it. `specbound role USERNAME admin` makes the first one.
          enum: [user, moderator, admin]
          default: user
    NewPassword:
      type: object
      properties:
        password:
          type: string
          format: password
          minLength: 8
          writeOnly: true
          examples: [correct horse battery]
        confirm_password:
          type: string
          format: password
          description: If it is sent, it must match. It is not stored.
          writeOnly: true
          x-stored: false
          examples: [correct horse battery]
    UserCreate:
      allOf:
        - $ref: '#/components/schemas/UserFields'
        - $ref: '#/components/schemas/NewPassword'
      required: [username, email, password]
      unevaluatedProperties: false
    UserUpdate:
      allOf:
        - $ref: '#/components/schemas/UserFields'
        - $ref: '#/components/schemas/NewPassword'
      unevaluatedProperties: false
    User:
      description: An account. Its private fields are left out for everybody but the user and admins.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/UserFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [username, name, bio, website, role, image_path]
      x-account: { login: [username, email], role: role }
      x-access: { read: anyone, create: anyone, write: [owner, 'role:admin'] }
      properties:
        image_path: { $ref: '#/components/schemas/ImagePath' }
    UserPublic:
      description: A user, as the author of a post or a comment, or as a member of a team.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
      required: [username, name, image_path]
      properties:
        username: { type: string, examples: [sam] }
        name: { type: [string, 'null'], examples: [Sam Example] }
        image_path: { $ref: '#/components/schemas/ImagePath' }
    ImagePath:
      type: string
      description: Where the user's picture is, or the default one.
      readOnly: true
      x-computed: "has(self.avatar) ? '/users/' + string(self.id) + '/avatar' : '/static/default-avatar.svg'"
      examples: [/users/1/avatar]
    AvatarUpload:
      type: object
      required: [file]
      properties:
        file: { type: string, format: binary, maxLength: 2097152, description: 'PNG, JPEG, GIF or WebP, up to 2 MiB.' }
    Address:
      type: object
      additionalProperties: false
      required: [street, city, postal_code]
      properties:
        street: { type: string, minLength: 1, maxLength: 100, examples: [1 Example Street] }
        city: { type: string, minLength: 1, maxLength: 100, examples: [Springfield] }
        state: { type: string, maxLength: 100, examples: [IL] }
        postal_code: { type: string, pattern: '^\d{5}(-\d{4})?$', examples: ['62701'] }
        country: { type: string, minLength: 2, maxLength: 100, default: USA }
    Preferences:
      type: object
      additionalProperties: false
      properties:
        theme: { type: string, enum: [light, dark], default: light }
        language: { type: string, minLength: 2, maxLength: 35, default: en }
        newsletter: { type: boolean, default: false }

    PostFields:
      type: object
      properties:
        title: { type: string, minLength: 1, maxLength: 100, examples: [A week of sourdough] }
        content: { type: string, minLength: 1, examples: [The starter came to life on the fourth day.] }
        tags: { type: array, items: { type: string }, default: [], examples: [[baking]] }
    PostCreate:
      allOf:
        - $ref: '#/components/schemas/PostFields'
      required: [title, content]
    Post:
      description: An article on the blog and the forum.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/PostFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [title, content, tags, user_id, author, date_posted]
      x-owner: user_id
      x-access: { read: anyone, create: signed-in, write: [owner, 'role:moderator', 'role:admin'] }
      properties:
        user_id: { type: integer, readOnly: true, x-on-delete: cascade, examples: [1] }
        author: { $ref: '#/components/schemas/UserPublic', readOnly: true }
        date_posted: { type: string, format: date-time, readOnly: true, x-initial: now(), x-index: true }

    CommentFields:
      type: object
      properties:
        content: { type: string, minLength: 1, maxLength: 2000, examples: [Mine took six.] }
    CommentCreate:
      allOf:
        - $ref: '#/components/schemas/CommentFields'
      required: [content]
    Comment:
      description: A reply to a post.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/CommentFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [content, post_id, user_id, author, date_posted]
      x-owner: user_id
      x-access: { read: anyone, create: signed-in, write: [owner, 'role:moderator', 'role:admin'] }
      properties:
        post_id: { type: integer, readOnly: true, x-on-delete: cascade, examples: [1] }
        user_id: { type: integer, readOnly: true, x-on-delete: cascade, examples: [1] }
        author: { $ref: '#/components/schemas/UserPublic', readOnly: true }
        date_posted: { type: string, format: date-time, readOnly: true, x-initial: now(), x-index: true }
