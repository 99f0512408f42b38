openapi: 3.1.0
info:
  title: Social blogging
  version: '1'
  description: People write articles, follow each other, like what they read and comment on it.
  license: { name: MIT, identifier: MIT }
servers: [{ url: /api }]

# Public reads add `{}`: they work without a token, and with one they fill in `following` and `favorited`.
security: [{ token: [] }]

x-errors:
  unique: { status: 422 }

paths:
  /users:
    post:
      operationId: signUp
      summary: Sign up
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [user], properties: { user: { $ref: '#/components/schemas/NewUser' } } }
      responses:
        '201': { $ref: '#/components/responses/User' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /users/login:
    post:
      operationId: logIn
      summary: Log in
      x-operation: User.login
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [user], properties: { user: { $ref: '#/components/schemas/Credentials' } } }
      responses:
        '200': { $ref: '#/components/responses/Session' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /user:
    get:
      operationId: getCurrentUser
      summary: Read your account
      x-operation: User.me
      responses:
        '200': { $ref: '#/components/responses/User' }
        4XX: { $ref: '#/components/responses/Refusal' }
    patch:
      operationId: changeCurrentUser
      summary: Change your account
      x-operation: User.me
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [user], properties: { user: { $ref: '#/components/schemas/UserChanges' } } }
      responses:
        '200': { $ref: '#/components/responses/User' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /profiles/{username}:
    parameters: [{ $ref: '#/components/parameters/username' }]
    get:
      operationId: getProfile
      summary: Read a profile
      x-operation: User.get
      security: [{ token: [] }, {}]
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /profiles/{username}/follow:
    parameters: [{ $ref: '#/components/parameters/username' }]
    post:
      operationId: follow
      summary: Follow someone
      x-operation: User.link
      x-link: { relation: followers, to: caller.id }
      x-rules: [{ rule: self != caller.account, message: You cannot follow yourself, field: username }]
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Refusal' }
    delete:
      operationId: unfollow
      summary: Stop following someone
      x-operation: User.unlink
      x-link: { relation: followers, to: caller.id }
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /articles:
    get:
      operationId: listArticles
      summary: List articles, newest first
      security: [{ token: [] }, {}]
      x-sort: -createdAt
      parameters:
        - { name: tag, in: query, schema: { type: string }, x-filter: { field: tags, op: has } }
        - { name: author, in: query, schema: { type: string }, x-filter: { field: author.username } }
        - { name: favoritedBy, in: query, schema: { type: string }, x-filter: { field: fans.username } }
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': { $ref: '#/components/responses/Articles' }
        4XX: { $ref: '#/components/responses/Refusal' }
    post:
      operationId: createArticle
      summary: Publish an article
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [article], properties: { article: { $ref: '#/components/schemas/NewArticle' } } }
      responses:
        '201': { $ref: '#/components/responses/Article' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /feed:
    get:
      operationId: getFeed
      summary: List the articles of the people you follow, newest first
      x-operation: Article.list
      x-where: caller.account in self.author.followers
      x-sort: -createdAt
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': { $ref: '#/components/responses/Articles' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /articles/{slug}:
    parameters: [{ $ref: '#/components/parameters/slug' }]
    get:
      operationId: getArticle
      summary: Read an article
      security: [{ token: [] }, {}]
      responses:
        '200': { $ref: '#/components/responses/Article' }
        4XX: { $ref: '#/components/responses/Refusal' }
    patch:
      operationId: changeArticle
      summary: Change an article
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [article], properties: { article: { $ref: '#/components/schemas/ArticleChanges' } } }
      responses:
        '200': { $ref: '#/components/responses/Article' }
        4XX: { $ref: '#/components/responses/Refusal' }
    delete:
      operationId: deleteArticle
      summary: Delete an article, with its comments and likes
      responses:
        '204': { description: It is gone }
        4XX: { $ref: '#/components/responses/Refusal' }

  /articles/{slug}/favorite:
    parameters: [{ $ref: '#/components/parameters/slug' }]
    post:
      operationId: like
      summary: Like an article
      x-operation: Article.link
      x-link: { relation: fans, to: caller.id }
      responses:
        '200': { $ref: '#/components/responses/Article' }
        4XX: { $ref: '#/components/responses/Refusal' }
    delete:
      operationId: unlike
      summary: Take a like back
      x-operation: Article.unlink
      x-link: { relation: fans, to: caller.id }
      responses:
        '200': { $ref: '#/components/responses/Article' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /articles/{slug}/comments:
    parameters: [{ $ref: '#/components/parameters/slug' }]
    get:
      operationId: listComments
      summary: List an article's comments, oldest first
      security: [{ token: [] }, {}]
      responses:
        '200': { $ref: '#/components/responses/Comments' }
        4XX: { $ref: '#/components/responses/Refusal' }
    post:
      operationId: addComment
      summary: Comment on an article
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [comment], properties: { comment: { $ref: '#/components/schemas/NewComment' } } }
      responses:
        '201': { $ref: '#/components/responses/Comment' }
        4XX: { $ref: '#/components/responses/Refusal' }

  /articles/{slug}/comments/{id}:
    parameters:
      - $ref: '#/components/parameters/slug'
      - { name: id, in: path, required: true, schema: { type: integer } }
    delete:
      operationId: deleteComment
      summary: Delete a comment
      responses:
        '204': { description: It is gone }
        4XX: { $ref: '#/components/responses/Refusal' }

  /tags:
    get:
      operationId: listTags
      summary: List the tags in use
      x-operation: custom # handlers.ts
      security: []
      responses:
        '200': { $ref: '#/components/responses/Tags' }
        4XX: { $ref: '#/components/responses/Refusal' }

components:
  securitySchemes:
    token: { type: http, scheme: bearer }

  parameters:
    username: { name: username, in: path, required: true, schema: { type: string } }
    slug: { name: slug, in: path, required: true, schema: { type: string } }
    limit: { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100, default: 20 } }
    offset: { name: offset, in: query, schema: { type: integer, minimum: 0, default: 0 } }

  schemas:
    # Two views of one resource. `User` goes only to its owner; others get `Profile`, which has no e-mail address.
    User:
      x-account: { login: [email] }
      x-primary-key: { field: id, by: server } # hidden, so that a token outlasts a change of name
      x-access: { read: anyone, write: owner }
      x-fields:
        followers: { type: array, items: { $ref: '#/components/schemas/User' } }
      required: [username, email, bio, image]
      properties:
        username: { type: string, x-unique: ignore-case }
        email: { type: string, format: email }
        bio: { type: [string, 'null'], x-transform: [trim, blank-to-null] }
        image: { type: [string, 'null'], format: uri, x-transform: [blank-to-null] }
    NewUser:
      required: [username, email, password]
      properties:
        username: { $ref: '#/components/schemas/Username' }
        email: { type: string, format: email }
        password: { $ref: '#/components/schemas/Password' }
    UserChanges:
      properties:
        username: { $ref: '#/components/schemas/Username' }
        email: { type: string, format: email }
        password: { $ref: '#/components/schemas/Password' }
        bio: { type: [string, 'null'], maxLength: 1000 }
        image: { type: [string, 'null'], format: uri }
    Credentials:
      required: [email, password]
      properties:
        email: { type: string }
        password: { type: string, format: password }
    Username: { type: string, pattern: '^[A-Za-z0-9_-]{2,30}$' }
    Password: { type: string, format: password, minLength: 8 }

    Profile:
      required: [username, bio, image, following]
      properties:
        username: { type: string }
        bio: { type: [string, 'null'] }
        image: { type: [string, 'null'], format: uri }
        following: { type: boolean, x-computed: caller.account in self.followers }

    Article:
      x-owner: author
      x-access: { read: anyone, write: owner }
      x-fields:
        fans: { type: array, items: { $ref: '#/components/schemas/User' } }
      required: [slug, title, summary, body, tags, author, favorited, favoritesCount, createdAt, updatedAt]
      properties:
        # Made once, so links outlast a change of title.
        slug: { type: string, readOnly: true, x-initial: slug(self.title) }
        title: { type: string }
        summary: { type: string }
        body: { type: string }
        tags: { type: array, items: { type: string } }
        author: { $ref: '#/components/schemas/Profile' }
        favorited: { type: boolean, x-computed: caller.account in self.fans }
        favoritesCount: { type: integer, x-computed: size(self.fans) }
        createdAt: { type: string, format: date-time }
        updatedAt: { type: string, format: date-time }
    NewArticle:
      required: [title, body]
      properties:
        title: { $ref: '#/components/schemas/Title' }
        summary: { type: string, maxLength: 300, default: '' }
        body: { type: string, minLength: 1 }
        tags: { $ref: '#/components/schemas/TagNames', default: [] }
    ArticleChanges:
      properties:
        title: { $ref: '#/components/schemas/Title' }
        summary: { type: string, maxLength: 300 }
        body: { type: string, minLength: 1 }
        tags: { $ref: '#/components/schemas/TagNames' }
    Title: { type: string, minLength: 1, maxLength: 200, x-transform: [trim] }
    TagNames: { type: array, maxItems: 10, uniqueItems: true, items: { type: string, pattern: '^[a-z0-9-]{1,30}$' } }

    Comment:
      x-owner: author
      x-access: { read: anyone, write: owner }
      x-on-delete: cascade
      required: [id, body, author, createdAt]
      properties:
        id: { type: integer }
        body: { type: string }
        author: { $ref: '#/components/schemas/Profile' }
        createdAt: { type: string, format: date-time }
    NewComment:
      required: [body]
      properties:
        body: { type: string, minLength: 1, maxLength: 5000, x-transform: [trim] }

  responses:
    Session:
      description: Your account, and a token for it
      content:
        application/json:
          schema:
            required: [user, token]
            properties:
              user: { $ref: '#/components/schemas/User' }
              token: { type: string }
    User:
      description: Your account
      content:
        application/json:
          schema: { required: [user], properties: { user: { $ref: '#/components/schemas/User' } } }
    Profile:
      description: The profile
      content:
        application/json:
          schema: { required: [profile], properties: { profile: { $ref: '#/components/schemas/Profile' } } }
    Article:
      description: The article
      content:
        application/json:
          schema: { required: [article], properties: { article: { $ref: '#/components/schemas/Article' } } }
    Articles:
      description: A page of articles, and how many there are in all
      content:
        application/json:
          schema:
            required: [articles, articlesCount]
            properties:
              articles: { type: array, items: { $ref: '#/components/schemas/Article' } }
              articlesCount: { type: integer }
    Comment:
      description: The comment
      content:
        application/json:
          schema: { required: [comment], properties: { comment: { $ref: '#/components/schemas/Comment' } } }
    Comments:
      description: The comments
      content:
        application/json:
          schema:
            required: [comments]
            properties: { comments: { type: array, items: { $ref: '#/components/schemas/Comment' } } }
    Tags:
      description: The tags
      content:
        application/json:
          schema: { required: [tags], properties: { tags: { type: array, items: { type: string } } } }
    Refusal:
      description: What was wrong, by field
      content:
        application/json:
          schema:
            required: [errors]
            properties:
              errors: { type: object, additionalProperties: { type: array, items: { type: string } } }
