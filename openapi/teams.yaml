# Access by membership, with no handler. Each `if` in the schemas below is a condition in the query, so to an outsider
# a team and all that is in it is 404. Whoever creates a team owns it, and has every right in it with no membership:
# that is how its first member gets in.

paths:
  /teams:
    get:
      operationId: listTeams
      tags: [Teams]
      summary: List teams
      description: The teams that the caller owns or is a member of.
      security: [{ Password: [] }]
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: role
          in: query
          description: Only the teams in which the caller has this role.
          schema: { $ref: '#/components/schemas/MemberRole' }
          x-where: self.members.exists(m, m.user_id == caller.id && m.role == value)
      responses:
        '200':
          description: A page of teams.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Team' } }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createTeam
      tags: [Teams]
      summary: Create a team
      description: The caller is its owner.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TeamCreate' }
      responses:
        '201':
          description: The new team.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Team' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /teams/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getTeam
      tags: [Teams]
      summary: Get a team
      security: [{ Password: [] }]
      responses:
        '200':
          description: The team.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Team' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateTeam
      tags: [Teams]
      summary: Change a team
      description: For its owner and its leads.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TeamFields' }
      responses:
        '200':
          description: The team as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Team' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteTeam
      tags: [Teams]
      summary: Delete a team
      description: For its owner. Its memberships and notes are deleted too.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The team is deleted.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /teams/{id}/members:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: listMembers
      tags: [Teams]
      summary: List a team's members
      security: [{ Password: [] }]
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: username
          in: query
          description: Only the members whose username starts with this, in any letter case.
          schema: { type: string }
          x-filter: { field: user.username, op: starts }
      responses:
        '200':
          description: A page of members.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Member' } }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: addMember
      tags: [Teams]
      summary: Add a member
      description: For the team's owner and its leads.
      security: [{ Password: [] }]
      x-errors:
        unique: { message: This user is a member already }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/MemberCreate' }
      responses:
        '201':
          description: The new member.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Member' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '409': { $ref: shared.yaml#/components/responses/Conflict }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /teams/{id}/members/{member_id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
      - name: member_id
        in: path
        required: true
        description: The member's id.
        schema: { type: integer, examples: [1] }
    get:
      operationId: getMember
      tags: [Teams]
      summary: Get a member
      security: [{ Password: [] }]
      responses:
        '200':
          description: The member.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Member' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateMember
      tags: [Teams]
      summary: Change a member's role
      description: For the team's owner and its leads.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/MemberFields' }
      responses:
        '200':
          description: The member as they now are.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Member' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: removeMember
      tags: [Teams]
      summary: Remove a member
      description: For the team's owner and its leads. Any member may leave.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The user is no longer a member.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /teams/{id}/notes:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: listNotes
      tags: [Teams]
      summary: List a team's notes
      security: [{ Password: [] }]
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of notes.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Note' } }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createNote
      tags: [Teams]
      summary: Create a note
      description: For the team's owner, its leads and its editors.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NoteCreate' }
      responses:
        '201':
          description: The new note.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Note' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /teams/{id}/notes/{note_id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
      - name: note_id
        in: path
        required: true
        description: The note's id.
        schema: { type: integer, examples: [1] }
    get:
      operationId: getNote
      tags: [Teams]
      summary: Get a note
      security: [{ Password: [] }]
      responses:
        '200':
          description: The note.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Note' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateNote
      tags: [Teams]
      summary: Change a note
      description: For the team's owner, its leads and its editors.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/NoteFields' }
      responses:
        '200':
          description: The note as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Note' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteNote
      tags: [Teams]
      summary: Delete a note
      description: For the team's owner, its leads and its editors.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The note is deleted.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '403': { $ref: shared.yaml#/components/responses/Forbidden }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    TeamFields:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 100, examples: [Bakers] }
    TeamCreate:
      allOf:
        - $ref: '#/components/schemas/TeamFields'
      required: [name]
    Team:
      description: Users who share notes. Only its owner and its members can see it.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/TeamFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [name, owner_id]
      x-owner: owner_id
      x-access:
        read:
          - owner
          - if: self.members.exists(m, m.user_id == caller.id)
        create: signed-in
        update:
          - owner
          - if: self.members.exists(m, m.user_id == caller.id && m.role == 'lead')
        delete: owner
      properties:
        owner_id:
          type: integer
          description: The user who created it.
          readOnly: true
          x-references: User
          x-on-delete: cascade
          examples: [1]

    MemberRole:
      type: string
      description: A viewer reads. An editor also writes notes. A lead also changes the team and its members.
      enum: [viewer, editor, lead]
    MemberFields:
      type: object
      properties:
        role: { $ref: '#/components/schemas/MemberRole', default: viewer }
    MemberCreate:
      allOf:
        - $ref: '#/components/schemas/MemberFields'
      required: [user_id]
      properties:
        user_id: { type: integer, examples: [1] }
    Member:
      description: One user's place in one team.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/MemberFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [team_id, user_id, user, role]
      x-unique: [team_id, user_id]
      # A membership cannot be what allows its own write, so nobody gains a right by adding or promoting themselves.
      x-access:
        read:
          - if: self.team.owner_id == caller.id
          - if: self.team.members.exists(m, m.user_id == caller.id)
        write:
          - if: self.team.owner_id == caller.id
          - if: self.team.members.exists(m, m.user_id == caller.id && m.role == 'lead')
        delete:
          - if: self.team.owner_id == caller.id
          - if: self.team.members.exists(m, m.user_id == caller.id && m.role == 'lead')
          - if: self.user_id == caller.id
      properties:
        team_id: { type: integer, readOnly: true, x-on-delete: cascade, examples: [1] }
        user_id: { type: integer, x-on-delete: cascade, examples: [1] }
        user: { $ref: blog.yaml#/components/schemas/UserPublic, readOnly: true }

    NoteFields:
      type: object
      properties:
        title: { type: string, minLength: 1, maxLength: 100, examples: [Oven rota] }
        content: { type: string, maxLength: 10000, default: '', examples: [Rye on Mondays.] }
    NoteCreate:
      allOf:
        - $ref: '#/components/schemas/NoteFields'
      required: [title]
    Note:
      description: A text that only its team can see.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/NoteFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [team_id, title, content]
      # With no `read`, a child is as private as its parent.
      x-access:
        write:
          - if: self.team.owner_id == caller.id
          - if: self.team.members.exists(m, m.user_id == caller.id && m.role in ['editor', 'lead'])
      properties:
        team_id: { type: integer, readOnly: true, x-on-delete: cascade, examples: [1] }
