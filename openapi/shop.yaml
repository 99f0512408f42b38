# Exact money, a computed field, soft delete, a second view of one resource, owned records, a discriminated union
# and rules about change. In src/service/orders.ts, a handler takes the stock and two hooks give it back.

paths:
  /products:
    get:
      operationId: listProducts
      tags: [Shop]
      summary: List products
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: category
          in: query
          description: Only the products in this category.
          schema: { type: string }
        - name: min_stock
          in: query
          description: Only the products with at least this many in stock.
          schema: { type: integer, minimum: 0 }
        - name: sort_by
          in: query
          description: The field to sort by.
          schema: { type: string, enum: [id, name, price, stock, category, created_at] }
        - name: order
          in: query
          description: The direction of the sort.
          schema: { type: string, enum: [asc, desc], default: asc }
      responses:
        '200':
          description: A page of products.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Product' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createProduct
      tags: [Shop]
      summary: Create a product
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ProductCreate' }
      responses:
        '201':
          description: The new product.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Product' }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /products/summary:
    get:
      operationId: listProductSummaries
      tags: [Shop]
      summary: List products by id and name
      x-operation: Product.list
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
      responses:
        '200':
          description: A page of products.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/ProductSummary' } }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /products/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getProduct
      tags: [Shop]
      summary: Get a product
      responses:
        '200':
          description: The product.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Product' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    put:
      operationId: replaceProduct
      tags: [Shop]
      summary: Replace a product
      description: A field that is left out goes back to its default, so `stock` becomes 0.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ProductCreate' }
      responses:
        '200':
          description: The product as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Product' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateProduct
      tags: [Shop]
      summary: Change a product
      description: Changes only the fields that are sent.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/ProductFields' }
      responses:
        '200':
          description: The product as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Product' }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteProduct
      tags: [Shop]
      summary: Delete a product
      description: The product can no longer be seen or ordered. Its row stays, for the orders that name it.
      responses:
        '204':
          description: The product is deleted.
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /orders:
    get:
      operationId: listOrders
      tags: [Shop]
      summary: List orders
      description: The caller's own orders. An admin gets everybody's.
      security: [{ Password: [] }]
      parameters:
        - $ref: shared.yaml#/components/parameters/Skip
        - $ref: shared.yaml#/components/parameters/Limit
        - name: status
          in: query
          description: Only the orders with this status.
          schema: { $ref: '#/components/schemas/OrderStatus' }
      responses:
        '200':
          description: A page of orders.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Order' } }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    post:
      operationId: createOrder
      tags: [Shop]
      summary: Place an order
      description: Copies each price, takes the stock and queues a confirmation, all or none. Too little stock is 409.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/OrderCreate' }
      responses:
        '201':
          description: The new order.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Order' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '409': { $ref: shared.yaml#/components/responses/Conflict }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

  /orders/{id}:
    parameters:
      - $ref: shared.yaml#/components/parameters/IntegerId
    get:
      operationId: getOrder
      tags: [Shop]
      summary: Get an order
      description: Somebody else's order is 404.
      security: [{ Password: [] }]
      responses:
        '200':
          description: The order.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Order' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    patch:
      operationId: updateOrder
      tags: [Shop]
      summary: Change an order
      description: Cancelling gives the stock back. The items cannot be changed.
      security: [{ Password: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/OrderUpdate' }
      responses:
        '200':
          description: The order as it now is.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Order' }
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }
    delete:
      operationId: deleteOrder
      tags: [Shop]
      summary: Delete an order
      description: An order that is pending or confirmed gives its stock back.
      security: [{ Password: [] }]
      responses:
        '204':
          description: The order is deleted.
        '401': { $ref: shared.yaml#/components/responses/NotSignedIn }
        '404': { $ref: shared.yaml#/components/responses/NotFound }
        '422': { $ref: shared.yaml#/components/responses/Invalid }

components:
  schemas:
    ProductFields:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 100, examples: [Desk lamp] }
        description: { type: [string, 'null'], examples: ['Brass, with a linen shade.'] }
        price: { type: number, exclusiveMinimum: 0, multipleOf: 0.01, examples: [24.5] }
        stock: { type: integer, minimum: 0, default: 0, examples: [10] }
        category: { type: string, default: General, x-index: true, examples: [Lighting] }
        tags: { type: array, items: { type: string }, default: [], examples: [[brass, office]] }
        supplier:
          anyOf:
            - $ref: '#/components/schemas/Supplier'
            - type: 'null'
    ProductCreate:
      allOf:
        - $ref: '#/components/schemas/ProductFields'
      required: [name, price]
    Product:
      description: Something for sale.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/ProductFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [name, description, price, stock, category, tags, supplier, status]
      x-soft-delete: true
      properties:
        status:
          type: string
          enum: [active, out_of_stock]
          readOnly: true
          x-computed: "self.stock == 0 ? 'out_of_stock' : 'active'"
    ProductSummary:
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
      required: [name]
      properties:
        name: { type: string, examples: [Desk lamp] }
    Supplier:
      type: object
      required: [name, email]
      properties:
        name: { type: string, minLength: 1, maxLength: 100, examples: [Example Lighting] }
        email: { type: string, format: email, examples: [sales@example.com] }

    OrderFields:
      type: object
      properties:
        customer_email: { type: string, format: email, examples: [buyer@example.com] }
        shipping_address: { type: string, minLength: 10, maxLength: 200, examples: ['1 Example Street, Springfield'] }
        payment:
          anyOf:
            - $ref: '#/components/schemas/Payment'
            - type: 'null'
    OrderCreate:
      allOf:
        - $ref: '#/components/schemas/OrderFields'
      required: [customer_email, shipping_address, items]
      properties:
        items: { $ref: '#/components/schemas/OrderItems' }
    OrderUpdate:
      allOf:
        - $ref: '#/components/schemas/OrderFields'
      properties:
        status: { $ref: '#/components/schemas/OrderStatus' }
    Order:
      description: A purchase. Only its owner and admins can see it.
      allOf:
        - $ref: shared.yaml#/components/schemas/IntegerKey
        - $ref: '#/components/schemas/OrderFields'
        - $ref: shared.yaml#/components/schemas/Timestamps
      required: [customer_email, shipping_address, payment, items, status, total_amount, user_id, confirmation_sent_at]
      x-owner: user_id
      x-access: [owner, 'role:admin']
      x-rules:
        - rule: size(distinct(self.items.map(item, item.product_id))) == size(self.items)
          message: A product can be in an order only once
          field: items
        - rule: >-
            self.status == oldSelf.status
            || (oldSelf.status == 'pending' && self.status in ['confirmed', 'cancelled'])
            || (oldSelf.status == 'confirmed' && self.status in ['shipped', 'cancelled'])
            || (oldSelf.status == 'shipped' && self.status == 'delivered')
          message: An order goes from pending to confirmed, shipped and delivered, and can be cancelled until it ships
          field: status
      properties:
        items: { $ref: '#/components/schemas/OrderItems' }
        status: { $ref: '#/components/schemas/OrderStatus', default: pending }
        total_amount:
          type: number
          readOnly: true
          x-computed: sum(self.items.map(item, item.quantity * item.unit_price))
          examples: [49]
        user_id:
          type: [integer, 'null']
          description: Who placed it. The order outlives their account.
          readOnly: true
          x-on-delete: set-null
          examples: [1]
        confirmation_sent_at:
          type: [string, 'null']
          format: date-time
          description: Set by the confirmation job, soon after the order is placed.
          readOnly: true
    OrderItems:
      type: array
      minItems: 1
      maxItems: 20
      items:
        type: object
        required: [product_id, quantity, unit_price]
        properties:
          product_id: { type: integer, examples: [1] }
          quantity: { type: integer, minimum: 1, maximum: 100, examples: [2] }
          unit_price:
            type: number
            description: The product's price when the order was placed.
            readOnly: true
            examples: [24.5]
    OrderStatus:
      type: string
      enum: [pending, confirmed, shipped, delivered, cancelled]
    Payment:
      oneOf:
        - $ref: '#/components/schemas/CardPayment'
        - $ref: '#/components/schemas/PayPalPayment'
      discriminator:
        propertyName: type
        mapping:
          card: '#/components/schemas/CardPayment'
          paypal: '#/components/schemas/PayPalPayment'
    CardPayment:
      type: object
      required: [type, card_token]
      properties:
        type: { type: string, const: card }
        card_token:
          type: string
          minLength: 1
          description: The payment provider's token, never a card number.
          examples: [tok_example]
    PayPalPayment:
      type: object
      required: [type, paypal_id]
      properties:
        type: { type: string, const: paypal }
        paypal_id: { type: string, minLength: 1, examples: [PAYID-EXAMPLE] }
