openapi: 3.1.0
info:
  title: Specbound reference service
  version: 1.0.0
  description: |
    A task list, a pie menu, a shop, a conference, a party planner, a blog with a forum, teams, and text and
    image generation, from one contract.

    To try what needs sign-in, register with `POST /users`, then press **Authorize**.
  license: { name: MIT, identifier: MIT }
servers:
  - url: /

# Bodies are read as Pydantic reads them: "900" is 900.
x-coerce: true

# An operation is open unless it says otherwise.
security: []

tags:
  - { name: Tasks, description: A to-do list. }
  - { name: Pies, description: A menu with a rule of its own. }
  - { name: Shop, description: 'Products, and orders that take their stock.' }
  - { name: Conference, description: 'Speakers with talks, and events with participants.' }
  - { name: Party, description: Parties with gift lists and guest lists. }
  - { name: Users, description: 'Registering, signing in, and profiles.' }
  - { name: Blog, description: Posts and comments. }
  - { name: Forum, description: The blog's posts as a web page. }
  - { name: Teams, description: 'Members with roles, and notes that only they see.' }
  - { name: Generation, description: Text and images from an OpenAI-compatible server. }

# Each domain has a file. In a reference, ~1 stands for a slash.
paths:
  /tasks:
    $ref: tasks.yaml#/paths/~1tasks
  /tasks/{id}:
    $ref: tasks.yaml#/paths/~1tasks~1{id}
  /tasks/{id}/complete:
    $ref: tasks.yaml#/paths/~1tasks~1{id}~1complete
  /tasks/{id}/incomplete:
    $ref: tasks.yaml#/paths/~1tasks~1{id}~1incomplete

  /pies:
    $ref: pies.yaml#/paths/~1pies
  /pies/{id}:
    $ref: pies.yaml#/paths/~1pies~1{id}

  /products:
    $ref: shop.yaml#/paths/~1products
  /products/summary:
    $ref: shop.yaml#/paths/~1products~1summary
  /products/{id}:
    $ref: shop.yaml#/paths/~1products~1{id}
  /orders:
    $ref: shop.yaml#/paths/~1orders
  /orders/{id}:
    $ref: shop.yaml#/paths/~1orders~1{id}

  /speakers:
    $ref: conference.yaml#/paths/~1speakers
  /speakers/{id}:
    $ref: conference.yaml#/paths/~1speakers~1{id}
  /talks:
    $ref: conference.yaml#/paths/~1talks
  /talks/{id}:
    $ref: conference.yaml#/paths/~1talks~1{id}
  /events:
    $ref: conference.yaml#/paths/~1events
  /events/{id}:
    $ref: conference.yaml#/paths/~1events~1{id}
  /events/{id}/participants:
    $ref: conference.yaml#/paths/~1events~1{id}~1participants
  /events/{id}/participants/{participant_id}:
    $ref: conference.yaml#/paths/~1events~1{id}~1participants~1{participant_id}
  /participants:
    $ref: conference.yaml#/paths/~1participants
  /participants/{id}:
    $ref: conference.yaml#/paths/~1participants~1{id}

  /parties:
    $ref: party.yaml#/paths/~1parties
  /parties/{party_id}:
    $ref: party.yaml#/paths/~1parties~1{party_id}
  /parties/{party_id}/gifts:
    $ref: party.yaml#/paths/~1parties~1{party_id}~1gifts
  /parties/{party_id}/gifts/{id}:
    $ref: party.yaml#/paths/~1parties~1{party_id}~1gifts~1{id}
  /parties/{party_id}/guests:
    $ref: party.yaml#/paths/~1parties~1{party_id}~1guests
  /parties/{party_id}/guests/{id}:
    $ref: party.yaml#/paths/~1parties~1{party_id}~1guests~1{id}

  /token:
    $ref: blog.yaml#/paths/~1token
  /users:
    $ref: blog.yaml#/paths/~1users
  /users/me:
    $ref: blog.yaml#/paths/~1users~1me
  /users/{id}:
    $ref: blog.yaml#/paths/~1users~1{id}
  /users/{id}/avatar:
    $ref: blog.yaml#/paths/~1users~1{id}~1avatar
  /users/{id}/posts:
    $ref: blog.yaml#/paths/~1users~1{id}~1posts
  /posts:
    $ref: blog.yaml#/paths/~1posts
  /posts/{id}:
    $ref: blog.yaml#/paths/~1posts~1{id}
  /posts/{id}/comments:
    $ref: blog.yaml#/paths/~1posts~1{id}~1comments
  /posts/{id}/comments/{comment_id}:
    $ref: blog.yaml#/paths/~1posts~1{id}~1comments~1{comment_id}

  /forum:
    $ref: forum.yaml#/paths/~1forum
  /forum/register:
    $ref: forum.yaml#/paths/~1forum~1register
  /forum/login:
    $ref: forum.yaml#/paths/~1forum~1login
  /forum/logout:
    $ref: forum.yaml#/paths/~1forum~1logout
  /static/{name}:
    $ref: forum.yaml#/paths/~1static~1{name}

  /teams:
    $ref: teams.yaml#/paths/~1teams
  /teams/{id}:
    $ref: teams.yaml#/paths/~1teams~1{id}
  /teams/{id}/members:
    $ref: teams.yaml#/paths/~1teams~1{id}~1members
  /teams/{id}/members/{member_id}:
    $ref: teams.yaml#/paths/~1teams~1{id}~1members~1{member_id}
  /teams/{id}/notes:
    $ref: teams.yaml#/paths/~1teams~1{id}~1notes
  /teams/{id}/notes/{note_id}:
    $ref: teams.yaml#/paths/~1teams~1{id}~1notes~1{note_id}

  /generate/cost:
    $ref: generation.yaml#/paths/~1generate~1cost
  /generate/text:
    $ref: generation.yaml#/paths/~1generate~1text
  /generate/image:
    $ref: generation.yaml#/paths/~1generate~1image
  /generate/images/{id}:
    $ref: generation.yaml#/paths/~1generate~1images~1{id}
  /generate/usage:
    $ref: generation.yaml#/paths/~1generate~1usage

components:
  securitySchemes:
    Password:
      type: oauth2
      description: Sign in with a username or an email, and a password. The client fields can stay empty.
      flows:
        password: { tokenUrl: /token, scopes: {} }
    ForumCookie:
      type: apiKey
      description: Set by the forum's sign-in form, and good for the forum only.
      in: cookie
      name: forum_session
  schemas:
    # No operation refers to this one, so it is named here.
    Image:
      $ref: generation.yaml#/components/schemas/Image
