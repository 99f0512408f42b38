# Relations. A talk's speaker_id makes a foreign key, and a speaker's talks are embedded through it.
# The paths under /events/{id}/participants make a many-to-many relation.

paths:
  /speakers:
    get:
      operationId: listSpeakers
      tags: [Conference]
      summary: List speakers
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of speakers.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Speaker' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createSpeaker
      tags: [Conference]
      summary: Create a speaker
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/SpeakerCreate' }
      responses:
        '201':
          description: The new speaker.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Speaker' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /speakers/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getSpeaker
      tags: [Conference]
      summary: Get a speaker
      responses:
        '200':
          description: The speaker.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Speaker' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateSpeaker
      tags: [Conference]
      summary: Change a speaker
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/SpeakerFields' }
      responses:
        '200':
          description: The speaker as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Speaker' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteSpeaker
      tags: [Conference]
      summary: Delete a speaker
      description: A speaker who has talks cannot be deleted.
      responses:
        '204':
          description: The speaker is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '409': { $ref: shared.yaml#/components/responses/Conflict }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /talks:
    get:
      operationId: listTalks
      tags: [Conference]
      summary: List talks
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: speaker_id
          in: query
          description: Only this speaker's talks.
          schema: { type: integer }
      responses:
        '200':
          description: A page of talks.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Talk' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createTalk
      tags: [Conference]
      summary: Create a talk
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TalkCreate' }
      responses:
        '201':
          description: The new talk.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Talk' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /talks/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getTalk
      tags: [Conference]
      summary: Get a talk
      responses:
        '200':
          description: The talk.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Talk' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateTalk
      tags: [Conference]
      summary: Change a talk
      description: A time that is sent alone is checked against the stored one.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/TalkFields' }
      responses:
        '200':
          description: The talk as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Talk' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteTalk
      tags: [Conference]
      summary: Delete a talk
      responses:
        '204':
          description: The talk is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /events:
    get:
      operationId: listEvents
      tags: [Conference]
      summary: List events
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of events.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Event' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createEvent
      tags: [Conference]
      summary: Create an event
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/EventCreate' }
      responses:
        '201':
          description: The new event.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Event' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /events/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getEvent
      tags: [Conference]
      summary: Get an event
      responses:
        '200':
          description: The event.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Event' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateEvent
      tags: [Conference]
      summary: Change an event
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/EventFields' }
      responses:
        '200':
          description: The event as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Event' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteEvent
      tags: [Conference]
      summary: Delete an event
      description: Its participants stay.
      responses:
        '204':
          description: The event is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /events/{id}/participants:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: listEventParticipants
      tags: [Conference]
      summary: List an event's participants
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of participants.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Participant' } }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /events/{id}/participants/{participant_id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
      - name: participant_id
        in: path
        required: true
        description: The participant's id.
        schema: { type: integer, examples: [1] }
    put:
      operationId: joinEvent
      tags: [Conference]
      summary: Sign a participant up
      description: Signing up twice changes nothing. A full event is 409.
      # The event is locked while this is checked, so two sign-ups cannot both get the last place.
      x-rules:
        - rule: >-
            self.maximum_attendees == null
            || size(self.participants) < self.maximum_attendees
            || self.participants.exists(one, one.id == params.participant_id)
          message: This event is full
          status: 409
      responses:
        '204':
          description: The participant is signed up.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '409': { $ref: shared.yaml#/components/responses/Conflict }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: leaveEvent
      tags: [Conference]
      summary: Take a participant off an event
      responses:
        '204':
          description: The place is free again.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /participants:
    get:
      operationId: listParticipants
      tags: [Conference]
      summary: List participants
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of participants.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Participant' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createParticipant
      tags: [Conference]
      summary: Create a participant
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ParticipantCreate' }
      responses:
        '201':
          description: The new participant.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Participant' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /participants/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getParticipant
      tags: [Conference]
      summary: Get a participant
      responses:
        '200':
          description: The participant.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Participant' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateParticipant
      tags: [Conference]
      summary: Change a participant
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ParticipantFields' }
      responses:
        '200':
          description: The participant as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Participant' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteParticipant
      tags: [Conference]
      summary: Delete a participant
      description: Their places at events become free.
      responses:
        '204':
          description: The participant is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    SpeakerFields:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 100, examples: [Sam Example] }
        bio: { type: [string, 'null'], examples: [Builds compilers and bicycles.] }
        company: { type: [string, 'null'], examples: [Example Ltd] }
    SpeakerCreate:
      allOf:
        - $ref: '#/components/schemas/SpeakerFields'
      required: [name]
    Speaker:
      description: Somebody who gives talks.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/SpeakerFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [name, bio, company, talks]
      properties:
        talks: { type: array, readOnly: true, items: { $ref: '#/components/schemas/Talk' } }

    TalkFields:
      type: object
      x-rules:
        - { rule: self.end_time > self.start_time, message: A talk must end after it starts, field: end_time }
      properties:
        title: { type: string, minLength: 1, maxLength: 200, examples: [Contracts first] }
        description: { type: [string, 'null'], examples: [Why the API is written before the code.] }
        speaker_id: { type: integer, examples: [1] }
        start_time: { type: string, format: date-time, examples: ['2030-05-14T09:00:00Z'] }
        end_time: { type: string, format: date-time, examples: ['2030-05-14T09:45:00Z'] }
    TalkCreate:
      allOf:
        - $ref: '#/components/schemas/TalkFields'
      required: [title, speaker_id, start_time, end_time]
    Talk:
      description: One speaker's slot.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/TalkFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [title, description, speaker_id, start_time, end_time]

    EventFields:
      type: object
      x-rules:
        - { rule: self.end_time > self.start_time, message: An event must end after it starts, field: end_time }
        - rule: self.maximum_attendees == null || size(self.participants) <= self.maximum_attendees
          message: More participants than this have signed up
          field: maximum_attendees
      properties:
        name: { type: string, minLength: 3, maxLength: 100, examples: [API design workshop] }
        start_time: { type: string, format: date-time, examples: ['2030-05-14T13:00:00Z'] }
        end_time: { type: string, format: date-time, examples: ['2030-05-14T17:00:00Z'] }
        maximum_attendees:
          type: [integer, 'null']
          description: Without it, there is no limit.
          minimum: 1
          maximum: 1000
          examples: [30]
    EventCreate:
      allOf:
        - $ref: '#/components/schemas/EventFields'
      required: [name, start_time, end_time]
    Event:
      description: Something that participants sign up for.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/EventFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [name, start_time, end_time, maximum_attendees]

    ParticipantFields:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 100, examples: [Alex Example] }
        email: { type: [string, 'null'], format: email, examples: [alex@example.com] }
    ParticipantCreate:
      allOf:
        - $ref: '#/components/schemas/ParticipantFields'
      required: [name]
    Participant:
      description: Somebody who attends events.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/ParticipantFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [name, email]
