# Nested paths. A gift or a guest is created under its party, is reached only through it, and is deleted with it.

paths:
  /parties:
    get:
      operationId: listParties
      tags: [Party]
      summary: List parties
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of parties.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Party' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createParty
      tags: [Party]
      summary: Create a party
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PartyCreate' }
      responses:
        '201':
          description: The new party.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Party' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /parties/{party_id}:
    parameters:
      - $ref: '#/components/parameters/PartyId'
    get:
      operationId: getParty
      tags: [Party]
      summary: Get a party
      responses:
        '200':
          description: The party.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Party' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateParty
      tags: [Party]
      summary: Change a party
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/PartyFields' }
      responses:
        '200':
          description: The party as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Party' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteParty
      tags: [Party]
      summary: Delete a party
      description: Its gifts and guests are deleted too.
      responses:
        '204':
          description: The party is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /parties/{party_id}/gifts:
    parameters:
      - $ref: '#/components/parameters/PartyId'
    get:
      operationId: listGifts
      tags: [Party]
      summary: List gifts
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of gifts.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Gift' } }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createGift
      tags: [Party]
      summary: Create a gift
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/GiftCreate' }
      responses:
        '201':
          description: The new gift.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Gift' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /parties/{party_id}/gifts/{id}:
    parameters:
      - $ref: '#/components/parameters/PartyId'
      - $ref: shared.yaml#/components/parameters/UuidId
    get:
      operationId: getGift
      tags: [Party]
      summary: Get a gift
      responses:
        '200':
          description: The gift.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Gift' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateGift
      tags: [Party]
      summary: Change a gift
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/GiftFields' }
      responses:
        '200':
          description: The gift as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Gift' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteGift
      tags: [Party]
      summary: Delete a gift
      responses:
        '204':
          description: The gift is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /parties/{party_id}/guests:
    parameters:
      - $ref: '#/components/parameters/PartyId'
    get:
      operationId: listGuests
      tags: [Party]
      summary: List guests
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: attending
          in: query
          description: Only the guests who are, or are not, coming.
          schema: { type: boolean }
      responses:
        '200':
          description: A page of guests.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Guest' } }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createGuest
      tags: [Party]
      summary: Create a guest
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/GuestCreate' }
      responses:
        '201':
          description: The new guest.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Guest' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /parties/{party_id}/guests/{id}:
    parameters:
      - $ref: '#/components/parameters/PartyId'
      - $ref: shared.yaml#/components/parameters/UuidId
    get:
      operationId: getGuest
      tags: [Party]
      summary: Get a guest
      responses:
        '200':
          description: The guest.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Guest' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateGuest
      tags: [Party]
      summary: Change a guest
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/GuestFields' }
      responses:
        '200':
          description: The guest as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Guest' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteGuest
      tags: [Party]
      summary: Delete a guest
      responses:
        '204':
          description: The guest is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  parameters:
    PartyId:
      name: party_id
      in: path
      required: true
      description: The party's uuid.
      schema: { type: string, format: uuid }

  schemas:
    PartyFields:
      type: object
      properties:
        party_date: { type: string, format: date, examples: ['2030-06-21'] }
        party_time:
          type: string
          description: The time of day at the venue, as `19:30` or `19:30:00`.
          format: time
        invitation: { type: string, minLength: 10, examples: [Come and see the longest day out.] }
        venue: { type: string, minLength: 1, maxLength: 100, examples: [The roof garden] }
    PartyCreate:
      allOf:
        - $ref: '#/components/schemas/PartyFields'
      required: [party_date, party_time, invitation, venue]
    Party:
      description: A party, with a gift list and a guest list.
      allOf:
        - $ref: '#/components/schemas/PartyFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [uuid, party_date, party_time, invitation, venue]
      properties:
        uuid: { type: string, format: uuid, readOnly: true }

    GiftFields:
      type: object
      properties:
        gift_name: { type: string, minLength: 1, maxLength: 100, examples: [Picnic blanket] }
        price: { type: number, minimum: 0, multipleOf: 0.01, examples: [32.5] }
        link: { type: [string, 'null'], format: uri, examples: ['https://example.com/blanket'] }
    GiftCreate:
      allOf:
        - $ref: '#/components/schemas/GiftFields'
      required: [gift_name, price]
    Gift:
      description: Something that the host would like.
      allOf:
        - $ref: shared.yaml#/components/schemas/UuidKey
        - $ref: '#/components/schemas/GiftFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [party_id, gift_name, price, link]
      properties:
        party_id: { type: string, format: uuid, readOnly: true, x-on-delete: cascade }

    GuestFields:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 100, examples: [Robin Example] }
        attending: { type: boolean, default: false }
    GuestCreate:
      allOf:
        - $ref: '#/components/schemas/GuestFields'
      required: [name]
    Guest:
      description: Somebody who is invited.
      allOf:
        - $ref: shared.yaml#/components/schemas/UuidKey
        - $ref: '#/components/schemas/GuestFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [party_id, name, attending]
      properties:
        party_id: { type: string, format: uuid, readOnly: true, x-on-delete: cascade }
