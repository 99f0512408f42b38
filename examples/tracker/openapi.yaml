openapi: 3.1.0
info:
  title: Tracker
  version: '1'
  description: >-
    An issue tracker for many organisations. Nothing of one is seen or changed from another.
    E-mail addresses are not verified, so an invitation goes to whoever signed up with its address.
servers: [{ url: / }]
security: [{ bearer: [] }]

paths:
  # Accounts

  /users:
    post:
      operationId: signUp
      summary: Sign up
      security: []
      requestBody: { $ref: '#/components/requestBodies/User' }
      responses: { '201': { $ref: '#/components/responses/User' } }
  /login:
    post:
      operationId: logIn
      summary: Log in
      x-operation: User.login
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [email, password]
              properties: { email: { type: string }, password: { type: string } }
      responses:
        '200':
          description: A bearer token
          content: { application/json: { schema: { required: [token], properties: { token: { type: string } } } } }
  /me:
    get:
      operationId: getMe
      summary: Get your account
      x-operation: User.me
      responses: { '200': { $ref: '#/components/responses/User' } }

  # Organisations and their people

  /organisations:
    get:
      operationId: listOrganisations
      summary: List your organisations
      responses: { '200': { $ref: '#/components/responses/Organisations' } }
    post:
      operationId: createOrganisation
      summary: Make an organisation, and be its first admin
      requestBody: { $ref: '#/components/requestBodies/Organisation' }
      responses: { '201': { $ref: '#/components/responses/Organisation' } }
  /organisations/{organisation_id}:
    parameters: [$ref: '#/components/parameters/organisation_id']
    get:
      operationId: getOrganisation
      summary: Get an organisation
      responses: { '200': { $ref: '#/components/responses/Organisation' } }
    put:
      operationId: renameOrganisation
      summary: Rename an organisation
      requestBody: { $ref: '#/components/requestBodies/Organisation' }
      responses: { '200': { $ref: '#/components/responses/Organisation' } }
    delete:
      operationId: deleteOrganisation
      summary: Delete an organisation with all that it has
      responses: { '204': { description: Deleted } }
  /organisations/{organisation_id}/members:
    parameters: [$ref: '#/components/parameters/organisation_id']
    get:
      operationId: listMembers
      summary: List the members
      responses: { '200': { $ref: '#/components/responses/Members' } }
  /organisations/{organisation_id}/members/{member_id}:
    parameters: [$ref: '#/components/parameters/organisation_id', $ref: '#/components/parameters/member_id']
    patch:
      operationId: changeRole
      summary: Change a member's role
      requestBody:
        required: true
        content:
          application/json:
            schema: { required: [role], properties: { role: { $ref: '#/components/schemas/Role' } } }
      responses: { '200': { $ref: '#/components/responses/Member' } }
    delete:
      operationId: removeMember
      summary: Remove a member, or leave
      responses: { '204': { description: Removed } }

  # Invitations

  /organisations/{organisation_id}/invitations:
    parameters: [$ref: '#/components/parameters/organisation_id']
    post:
      operationId: invite
      summary: Invite an e-mail address
      x-rules: # A spare invitation would let someone come back after they were removed.
        - rule: '!self.organisation.members.exists(m, m.user.email == self.email)'
          message: That person is a member already
          status: 409
      requestBody: { $ref: '#/components/requestBodies/Invitation' }
      responses: { '201': { $ref: '#/components/responses/Invitation' } }
  /invitations:
    get:
      operationId: listInvitations
      summary: List the invitations that wait for you
      x-where: self.email == caller.account.email && !self.accepted
      responses: { '200': { $ref: '#/components/responses/Invitations' } }
  /invitations/{invitation_id}:
    parameters: [$ref: '#/components/parameters/invitation_id']
    delete:
      operationId: deleteInvitation
      summary: Decline or withdraw an invitation
      responses: { '204': { description: Deleted } }
  /invitations/{invitation_id}/accept:
    parameters: [$ref: '#/components/parameters/invitation_id']
    post:
      operationId: acceptInvitation
      summary: Accept an invitation, and become a member
      x-operation: Invitation.update # and a hook makes the member
      x-rules: [{ rule: '!self.accepted', message: The invitation has been used, status: 409 }]
      x-set: { accepted: true }
      responses: { '200': { $ref: '#/components/responses/Invitation' } }

  # Projects and labels

  /organisations/{organisation_id}/projects:
    parameters: [$ref: '#/components/parameters/organisation_id']
    get:
      operationId: listProjects
      summary: List the projects
      responses: { '200': { $ref: '#/components/responses/Projects' } }
    post:
      operationId: createProject
      summary: Make a project
      requestBody: { $ref: '#/components/requestBodies/Project' }
      responses: { '201': { $ref: '#/components/responses/Project' } }
  /projects/{project_id}/labels:
    parameters: [$ref: '#/components/parameters/project_id']
    get:
      operationId: listLabels
      summary: List the labels
      responses: { '200': { $ref: '#/components/responses/Labels' } }
    post:
      operationId: createLabel
      summary: Make a label
      requestBody: { $ref: '#/components/requestBodies/Label' }
      responses: { '201': { $ref: '#/components/responses/Label' } }

  # Issues

  /projects/{project_id}/issues:
    parameters: [$ref: '#/components/parameters/project_id']
    get:
      operationId: listIssues
      summary: List the issues
      parameters:
        - { name: state, in: query, schema: { $ref: '#/components/schemas/State' } }
        - { name: assignee, in: query, schema: { type: string }, x-filter: { field: assignee.user.name } }
        - { name: unassigned, in: query, schema: { type: boolean }, x-filter: { field: assignee_id, op: missing } }
        - { name: label, in: query, schema: { type: string }, x-filter: { field: labels.name } }
        - { name: mine, in: query, schema: { type: boolean }, x-where: (self.assignee.user_id == caller.id) == value }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100, default: 50 } }
        - { name: offset, in: query, schema: { type: integer, minimum: 0 } }
      responses: { '200': { $ref: '#/components/responses/Issues' } }
    post:
      operationId: createIssue
      summary: Open an issue
      requestBody: { $ref: '#/components/requestBodies/Issue' }
      responses: { '201': { $ref: '#/components/responses/Issue' } }
  /projects/{project_id}/issues/close:
    parameters: [$ref: '#/components/parameters/project_id']
    post:
      operationId: closeIssues
      summary: Close several issues, or none if one cannot be
      x-operation: Issue.updateMany
      x-where: self.number in body.numbers
      x-rules: [{ rule: self.state != 'closed', message: The issue is closed already, status: 409 }]
      x-set: { state: "'closed'" }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [numbers]
              properties: { numbers: { type: array, minItems: 1, maxItems: 100, items: { type: integer } } }
      responses: { '200': { $ref: '#/components/responses/Issues' } }
  /projects/{project_id}/issues/{number}:
    parameters: &issue [$ref: '#/components/parameters/project_id', $ref: '#/components/parameters/number']
    get:
      operationId: getIssue
      summary: Get an issue
      responses: { '200': { $ref: '#/components/responses/Issue' } }
    patch:
      operationId: editIssue
      summary: Edit, assign or label an issue
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/IssueFields' } } }
      responses: { '200': { $ref: '#/components/responses/Issue' } }
  /projects/{project_id}/issues/{number}/start:
    parameters: *issue
    post:
      operationId: startIssue
      summary: Start work on an issue
      x-operation: Issue.update
      x-rules: [{ rule: self.state == 'open', message: Only an open issue can be started, status: 409 }]
      x-set: { state: "'started'" }
      responses: { '200': { $ref: '#/components/responses/Issue' } }
  /projects/{project_id}/issues/{number}/close:
    parameters: *issue
    post:
      operationId: closeIssue
      summary: Close an issue
      x-operation: Issue.update
      x-rules: [{ rule: self.state != 'closed', message: The issue is closed already, status: 409 }]
      x-set: { state: "'closed'" }
      responses: { '200': { $ref: '#/components/responses/Issue' } }
  /projects/{project_id}/issues/{number}/reopen:
    parameters: *issue
    post:
      operationId: reopenIssue
      summary: Reopen an issue
      x-operation: Issue.update
      x-rules: [{ rule: self.state == 'closed', message: Only a closed issue can be reopened, status: 409 }]
      x-set: { state: "'open'" }
      responses: { '200': { $ref: '#/components/responses/Issue' } }
  /projects/{project_id}/issues/{number}/comments:
    parameters: *issue
    get:
      operationId: listComments
      summary: List the comments
      responses: { '200': { $ref: '#/components/responses/Comments' } }
    post:
      operationId: createComment
      summary: Comment on an issue
      requestBody: { $ref: '#/components/requestBodies/Comment' }
      responses: { '201': { $ref: '#/components/responses/Comment' } }
  /comments/{comment_id}:
    parameters: [$ref: '#/components/parameters/comment_id']
    delete:
      operationId: deleteComment
      summary: Delete a comment
      responses: { '204': { description: Deleted } }

  # The board

  /projects/{project_id}/board:
    parameters: [$ref: '#/components/parameters/project_id']
    get:
      operationId: getBoard
      summary: List the issues column by column
      x-operation: Issue.list
      x-sort: [column, position, number]
      responses: { '200': { $ref: '#/components/responses/Issues' } }
  /projects/{project_id}/board/move:
    parameters: [$ref: '#/components/parameters/project_id']
    post:
      operationId: moveIssue
      summary: Move an issue within its column
      description: It takes the position, and the issues from there on move down, 1,000 at most. The reply lists them.
      x-operation: Issue.updateMany
      x-where: >-
        self.number == body.issue ||
        self.position >= body.to && self.project.issues.exists(i, i.number == body.issue && i.state == self.state)
      x-set: { position: 'self.number == body.issue ? body.to : self.position + 1' }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [issue, to]
              properties:
                issue: { type: integer, description: The issue's number }
                to: { type: integer, format: int32, minimum: 1, description: Its new position }
      responses: { '200': { $ref: '#/components/responses/Issues' } }

components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }

  schemas:
    Role: { type: string, enum: [admin, member, viewer] }
    State: { type: string, enum: [open, started, closed] }
    Name: { type: string, minLength: 1, maxLength: 100, x-transform: [trim] }
    Email: { type: string, format: email, x-transform: [lower] }

    User:
      x-account: true
      x-access:
        read: [owner, { if: 'self.members.exists(m, m.organisation.members.exists(n, n.user_id == caller.id))' }]
      required: [id, name, email, password]
      properties:
        id: { type: integer, readOnly: true }
        name: { $ref: '#/components/schemas/Name' }
        email: { $ref: '#/components/schemas/Email' }
        password: { type: string, minLength: 8, writeOnly: true }

    Organisation:
      x-access:
        create: signed-in
        read: { if: 'self.members.exists(m, m.user_id == caller.id)' }
        write: { if: "self.members.exists(m, m.user_id == caller.id && m.role == 'admin')" }
      x-rules:
        - rule: self.members.exists(m, m.role == 'admin') # A hook seats its maker.
          message: The last admin cannot go
          status: 409
        - rule: >-
            self.invitations.all(a, a.accepted ||
            !self.invitations.exists(b, a.id != b.id && a.email == b.email && !b.accepted))
          message: That person has been invited already
          status: 409
      required: [id, name]
      properties:
        id: { type: integer, readOnly: true }
        name: { $ref: '#/components/schemas/Name' }

    Member:
      x-access:
        read: &members { if: 'self.organisation.members.exists(m, m.user_id == caller.id)' }
        create: &admins { if: "self.organisation.members.exists(m, m.user_id == caller.id && m.role == 'admin')" }
        update: *admins
        delete: [*admins, { if: self.user_id == caller.id }]
      x-unique: [organisation_id, user_id]
      required: [id, organisation_id, user_id, role]
      properties:
        id: { type: integer, readOnly: true }
        organisation_id: { type: integer, readOnly: true, x-on-delete: cascade }
        user_id: { type: integer, readOnly: true }
        name: { type: string, readOnly: true, x-field: user.name }
        role: { $ref: '#/components/schemas/Role' }

    Invitation:
      x-access:
        read: [*admins, &invitee { if: self.email == caller.account.email }]
        create: *admins
        update: *invitee
        delete: [*admins, *invitee]
      required: [id, organisation_id, email, role]
      properties:
        id: { type: integer, readOnly: true }
        organisation_id: { type: integer, readOnly: true, x-on-delete: cascade }
        organisation_name: { type: string, readOnly: true, x-initial: self.organisation.name }
        email: { $ref: '#/components/schemas/Email' }
        role: { $ref: '#/components/schemas/Role' }
        accepted: { type: boolean, readOnly: true, default: false }

    Project:
      x-access:
        read: *members
        write: *admins
      required: [id, name]
      properties:
        id: { type: integer, readOnly: true }
        organisation_id: { type: integer, readOnly: true, x-on-delete: cascade }
        name: { $ref: '#/components/schemas/Name', x-unique: [organisation_id] }

    Label:
      x-access: &team
        read: { if: 'self.project.organisation.members.exists(m, m.user_id == caller.id)' }
        write: { if: "self.project.organisation.members.exists(m, m.user_id == caller.id && m.role != 'viewer')" }
      required: [id, name]
      properties:
        id: { type: integer, readOnly: true }
        project_id: { type: integer, readOnly: true, x-on-delete: cascade }
        name: { $ref: '#/components/schemas/Name', x-unique: [project_id] }

    IssueFields:
      properties:
        title: { $ref: '#/components/schemas/Name' }
        description: { type: string }
        assignee_id: { type: [integer, 'null'], x-references: Member, x-on-delete: set-null }
        label_ids: { type: array, items: { type: integer } }

    Issue:
      x-access: *team
      x-rules:
        - rule: self.assignee_id == null || self.assignee.organisation_id == self.project.organisation_id
          message: The assignee must be a member of the organisation
          field: assignee_id
      x-key: [project_id, number]
      allOf: [$ref: '#/components/schemas/IssueFields']
      required: [number, title, state]
      properties:
        project_id: { type: integer, readOnly: true, x-on-delete: cascade }
        number: { type: integer, readOnly: true, x-initial: size(self.project.issues) + 1 }
        state: { $ref: '#/components/schemas/State', readOnly: true, default: open }
        column:
          type: integer
          readOnly: true
          x-computed: "self.state == 'open' ? 1 : self.state == 'started' ? 2 : 3"
        position:
          description: Orders the issues of a column. Positions may have gaps.
          type: integer
          readOnly: true
          x-initial: max([0] + self.project.issues.map(i, i.position)) + 1
        assignee_name: { type: [string, 'null'], readOnly: true, x-field: assignee.user.name }
        labels: { type: array, readOnly: true, items: { $ref: '#/components/schemas/Label' } }
        created_at: { type: string, format: date-time, readOnly: true }

    Comment:
      x-owner: author_id
      x-access:
        read: { if: 'self.issue.project.organisation.members.exists(m, m.user_id == caller.id)' }
        create:
          { if: "self.issue.project.organisation.members.exists(m, m.user_id == caller.id && m.role != 'viewer')" }
      x-on-delete: cascade
      required: [id, text]
      properties:
        id: { type: integer, readOnly: true }
        author_id: { type: integer, readOnly: true }
        text: { type: string, minLength: 1 }
        created_at: { type: string, format: date-time, readOnly: true }

  parameters:
    organisation_id: { name: organisation_id, in: path, required: true, schema: { type: integer } }
    member_id: { name: member_id, in: path, required: true, schema: { type: integer } }
    invitation_id: { name: invitation_id, in: path, required: true, schema: { type: integer } }
    project_id: { name: project_id, in: path, required: true, schema: { type: integer } }
    number: { name: number, in: path, required: true, schema: { type: integer } }
    comment_id: { name: comment_id, in: path, required: true, schema: { type: integer } }

  requestBodies:
    User:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/User' } } }
    Organisation:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/Organisation' } } }
    Invitation:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/Invitation' } } }
    Project:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/Project' } } }
    Label:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/Label' } } }
    Issue:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/Issue' } } }
    Comment:
      required: true
      content: { application/json: { schema: { $ref: '#/components/schemas/Comment' } } }

  responses:
    User:
      description: The user
      content: { application/json: { schema: { $ref: '#/components/schemas/User' } } }
    Organisation:
      description: The organisation
      content: { application/json: { schema: { $ref: '#/components/schemas/Organisation' } } }
    Organisations:
      description: The organisations
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Organisation' } } } }
    Member:
      description: The member
      content: { application/json: { schema: { $ref: '#/components/schemas/Member' } } }
    Members:
      description: The members
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Member' } } } }
    Invitation:
      description: The invitation
      content: { application/json: { schema: { $ref: '#/components/schemas/Invitation' } } }
    Invitations:
      description: The invitations
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Invitation' } } } }
    Project:
      description: The project
      content: { application/json: { schema: { $ref: '#/components/schemas/Project' } } }
    Projects:
      description: The projects
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Project' } } } }
    Label:
      description: The label
      content: { application/json: { schema: { $ref: '#/components/schemas/Label' } } }
    Labels:
      description: The labels
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Label' } } } }
    Issue:
      description: The issue
      content: { application/json: { schema: { $ref: '#/components/schemas/Issue' } } }
    Issues:
      description: The issues
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Issue' } } } }
    Comment:
      description: The comment
      content: { application/json: { schema: { $ref: '#/components/schemas/Comment' } } }
    Comments:
      description: The comments
      content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Comment' } } } }
