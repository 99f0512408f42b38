// Generated from the contract by `specbound generate`. Do not edit.

export type $Read<T> = {
    readonly $read: T;
};
export type $Write<T> = {
    readonly $write: T;
};
export type Readable<T> = T extends $Write<any> ? never : T extends $Read<infer U> ? Readable<U> : T extends (infer E)[] ? Readable<E>[] : T extends object ? {
    [K in keyof T as NonNullable<T[K]> extends $Write<any> ? never : K]: Readable<T[K]>;
} : T;
export type Writable<T> = T extends $Read<any> ? never : T extends $Write<infer U> ? Writable<U> : T extends (infer E)[] ? Writable<E>[] : T extends object ? {
    [K in keyof T as NonNullable<T[K]> extends $Read<any> ? never : K]: Writable<T[K]>;
} & {
    [K in keyof T as NonNullable<T[K]> extends $Read<any> ? K : never]?: never;
} : T;
export interface paths {
    "/tasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List tasks */
        get: operations["listTasks"];
        put?: never;
        /** Create a task */
        post: operations["createTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        /** Get a task */
        get: operations["getTask"];
        /**
         * Replace a task
         * @description A field that is left out goes back to its default.
         */
        put: operations["replaceTask"];
        post?: never;
        /** Delete a task */
        delete: operations["deleteTask"];
        options?: never;
        head?: never;
        /**
         * Change a task
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateTask"];
        trace?: never;
    };
    "/tasks/{id}/complete": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Mark a task as done */
        post: operations["completeTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/incomplete": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Mark a task as not done */
        post: operations["reopenTask"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/pies": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List pies */
        get: operations["listPies"];
        put?: never;
        /** Create a pie */
        post: operations["createPie"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/pies/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a pie */
        get: operations["getPie"];
        put?: never;
        post?: never;
        /** Delete a pie */
        delete: operations["deletePie"];
        options?: never;
        head?: never;
        /**
         * Change a pie
         * @description Changes only the fields that are sent.
         */
        patch: operations["updatePie"];
        trace?: never;
    };
    "/products": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List products */
        get: operations["listProducts"];
        put?: never;
        /** Create a product */
        post: operations["createProduct"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/products/summary": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List products by id and name */
        get: operations["listProductSummaries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/products/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a product */
        get: operations["getProduct"];
        put?: never;
        post?: never;
        /**
         * Delete a product
         * @description The product can no longer be seen or ordered. Its row stays, for the orders that name it.
         */
        delete: operations["deleteProduct"];
        options?: never;
        head?: never;
        /**
         * Change a product
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateProduct"];
        trace?: never;
    };
    "/orders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List orders
         * @description The caller's own orders. An admin gets everybody's.
         */
        get: operations["listOrders"];
        put?: never;
        /**
         * Place an order
         * @description Copies each price, takes the stock and queues a confirmation, all or none. Too little stock is 409.
         */
        post: operations["createOrder"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/orders/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /**
         * Get an order
         * @description Somebody else's order is 404.
         */
        get: operations["getOrder"];
        put?: never;
        post?: never;
        /**
         * Delete an order
         * @description An order that is pending or confirmed gives its stock back.
         */
        delete: operations["deleteOrder"];
        options?: never;
        head?: never;
        /**
         * Change an order
         * @description Cancelling gives the stock back. The items cannot be changed.
         */
        patch: operations["updateOrder"];
        trace?: never;
    };
    "/speakers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List speakers */
        get: operations["listSpeakers"];
        put?: never;
        /** Create a speaker */
        post: operations["createSpeaker"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/speakers/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a speaker */
        get: operations["getSpeaker"];
        put?: never;
        post?: never;
        /**
         * Delete a speaker
         * @description A speaker who has talks cannot be deleted.
         */
        delete: operations["deleteSpeaker"];
        options?: never;
        head?: never;
        /**
         * Change a speaker
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateSpeaker"];
        trace?: never;
    };
    "/talks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List talks */
        get: operations["listTalks"];
        put?: never;
        /** Create a talk */
        post: operations["createTalk"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/talks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a talk */
        get: operations["getTalk"];
        put?: never;
        post?: never;
        /** Delete a talk */
        delete: operations["deleteTalk"];
        options?: never;
        head?: never;
        /**
         * Change a talk
         * @description A time that is sent alone is checked against the stored one.
         */
        patch: operations["updateTalk"];
        trace?: never;
    };
    "/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List events */
        get: operations["listEvents"];
        put?: never;
        /** Create an event */
        post: operations["createEvent"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/events/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get an event */
        get: operations["getEvent"];
        put?: never;
        post?: never;
        /**
         * Delete an event
         * @description Its participants stay.
         */
        delete: operations["deleteEvent"];
        options?: never;
        head?: never;
        /**
         * Change an event
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateEvent"];
        trace?: never;
    };
    "/events/{id}/participants": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** List an event's participants */
        get: operations["listEventParticipants"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/events/{id}/participants/{participant_id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The participant's id. */
                participant_id: number;
            };
            cookie?: never;
        };
        get?: never;
        /**
         * Sign a participant up
         * @description Signing up twice changes nothing. A full event is 409.
         */
        put: operations["joinEvent"];
        post?: never;
        /** Take a participant off an event */
        delete: operations["leaveEvent"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/participants": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List participants */
        get: operations["listParticipants"];
        put?: never;
        /** Create a participant */
        post: operations["createParticipant"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/participants/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a participant */
        get: operations["getParticipant"];
        put?: never;
        post?: never;
        /**
         * Delete a participant
         * @description Their places at events become free.
         */
        delete: operations["deleteParticipant"];
        options?: never;
        head?: never;
        /**
         * Change a participant
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateParticipant"];
        trace?: never;
    };
    "/parties": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List parties */
        get: operations["listParties"];
        put?: never;
        /** Create a party */
        post: operations["createParty"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/parties/{party_id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        /** Get a party */
        get: operations["getParty"];
        put?: never;
        post?: never;
        /**
         * Delete a party
         * @description Its gifts and guests are deleted too.
         */
        delete: operations["deleteParty"];
        options?: never;
        head?: never;
        /**
         * Change a party
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateParty"];
        trace?: never;
    };
    "/parties/{party_id}/gifts": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        /** List gifts */
        get: operations["listGifts"];
        put?: never;
        /** Create a gift */
        post: operations["createGift"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/parties/{party_id}/gifts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        /** Get a gift */
        get: operations["getGift"];
        put?: never;
        post?: never;
        /** Delete a gift */
        delete: operations["deleteGift"];
        options?: never;
        head?: never;
        /**
         * Change a gift
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateGift"];
        trace?: never;
    };
    "/parties/{party_id}/guests": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        /** List guests */
        get: operations["listGuests"];
        put?: never;
        /** Create a guest */
        post: operations["createGuest"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/parties/{party_id}/guests/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        /** Get a guest */
        get: operations["getGuest"];
        put?: never;
        post?: never;
        /** Delete a guest */
        delete: operations["deleteGuest"];
        options?: never;
        head?: never;
        /**
         * Change a guest
         * @description Changes only the fields that are sent.
         */
        patch: operations["updateGuest"];
        trace?: never;
    };
    "/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign in
         * @description The OAuth2 password flow. The Authorize button of the documentation page uses it.
         */
        post: operations["signIn"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List users
         * @description Private fields are shown only to the user and to admins.
         */
        get: operations["listUsers"];
        put?: never;
        /**
         * Register
         * @description Anyone may register. A username or an email that is taken, in any letter case, is 409.
         */
        post: operations["createUser"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the user who is signed in */
        get: operations["getMe"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /**
         * Get a user
         * @description Private fields are shown only to the user and to admins.
         */
        get: operations["getUser"];
        put?: never;
        post?: never;
        /**
         * Delete a user
         * @description Their posts and comments are deleted too.
         */
        delete: operations["deleteUser"];
        options?: never;
        head?: never;
        /**
         * Change a user
         * @description Users change themselves. An admin changes anybody, and only an admin sets `role`.
         */
        patch: operations["updateUser"];
        trace?: never;
    };
    "/users/{id}/avatar": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a user's picture */
        get: operations["getAvatar"];
        /** Upload a user's picture */
        put: operations["uploadAvatar"];
        post?: never;
        /** Remove a user's picture */
        delete: operations["deleteAvatar"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/{id}/posts": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /**
         * List a user's posts
         * @description Newest first.
         */
        get: operations["listUserPosts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/posts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List posts
         * @description Newest first.
         */
        get: operations["listPosts"];
        put?: never;
        /**
         * Create a post
         * @description The caller is its author.
         */
        post: operations["createPost"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/posts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /** Get a post */
        get: operations["getPost"];
        /**
         * Replace a post
         * @description For its author or a moderator.
         */
        put: operations["replacePost"];
        post?: never;
        /**
         * Delete a post
         * @description For its author or a moderator. Its comments are deleted too.
         */
        delete: operations["deletePost"];
        options?: never;
        head?: never;
        /**
         * Change a post
         * @description For its author or a moderator.
         */
        patch: operations["updatePost"];
        trace?: never;
    };
    "/posts/{id}/comments": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        /**
         * List comments
         * @description Newest first.
         */
        get: operations["listComments"];
        put?: never;
        /**
         * Create a comment
         * @description The caller is its author.
         */
        post: operations["createComment"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/posts/{id}/comments/{comment_id}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The comment's id. */
                comment_id: number;
            };
            cookie?: never;
        };
        /** Get a comment */
        get: operations["getComment"];
        put?: never;
        post?: never;
        /**
         * Delete a comment
         * @description For its author or a moderator.
         */
        delete: operations["deleteComment"];
        options?: never;
        head?: never;
        /**
         * Change a comment
         * @description For its author or a moderator.
         */
        patch: operations["updateComment"];
        trace?: never;
    };
    "/forum": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Show the forum
         * @description The posts, newest first, with a form to sign in or to post.
         */
        get: operations["showForum"];
        put?: never;
        /** Post from the forum's form */
        post: operations["postToForum"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/forum/register": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Show the form to register */
        get: operations["showRegistration"];
        put?: never;
        /** Register from the forum's form */
        post: operations["registerOnForum"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/forum/login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign in from the forum's form
         * @description Sets the forum's cookie.
         */
        post: operations["signInToForum"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/forum/logout": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign out of the forum
         * @description Removes the forum's cookie.
         */
        post: operations["signOutOfForum"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/static/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the stylesheet or the default picture */
        get: operations["getStaticFile"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/generate/cost": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Count tokens and price them
         * @description Counts with cl100k_base. A model that is not in the setting `MODEL_PRICES` is 422.
         */
        post: operations["estimateCost"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/generate/text": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Generate text
         * @description Asks the model server, and adds to the caller's usage.
         */
        post: operations["generateText"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/generate/image": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Generate an image
         * @description Asks the model server, and stores what it makes.
         */
        post: operations["generateImage"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/generate/images/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a generated image
         * @description Anyone who has its URL can fetch it, so it works in an `img` element.
         */
        get: operations["getImage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/generate/usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the caller's usage
         * @description One record for each generated text, newest first.
         */
        get: operations["listUsage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** @description A generated image, as it is stored. */
        Image: {
            user_id: $Read<number>;
            /** Format: binary */
            file: string;
        } & (components["schemas"]["UuidKey"] & components["schemas"]["Timestamps"]);
        UuidKey: {
            /** Format: uuid */
            id: $Read<string>;
        };
        TaskFields: {
            /** @example Water the plants */
            title?: string;
            /** @example The fern needs the most. */
            description?: string | null;
            /** @default false */
            completed?: boolean;
        };
        Timestamps: {
            /** Format: date-time */
            created_at: $Read<string>;
            /** Format: date-time */
            updated_at: $Read<string>;
        };
        /** @description Something to do. */
        Task: components["schemas"]["UuidKey"] & WithRequired<components["schemas"]["TaskFields"], "title" | "description" | "completed"> & components["schemas"]["Timestamps"];
        ValidationError: {
            /** @description One entry for each bad value. */
            detail: {
                /** @description Where the value is. */
                loc: (string | number)[];
                msg: string;
                /** @description Pydantic's name for the fault. */
                type: string;
                /** @description The limit that was passed. */
                ctx?: Record<string, never>;
            }[];
        };
        TaskCreate: WithRequired<components["schemas"]["TaskFields"], "title">;
        Error: {
            detail: string;
        };
        IntegerKey: {
            /** @example 1 */
            id: $Read<number>;
        };
        PieFields: {
            /** @example Apple pie */
            name?: string;
            /**
             * @description Must contain "delicious".
             * @example A delicious pie with a lattice top.
             */
            description?: string;
            /**
             * @description In one slice.
             * @example 410
             */
            calories?: number;
            /**
             * @default []
             * @example [
             *       "apples",
             *       "flour",
             *       "butter"
             *     ]
             */
            ingredients?: string[];
        };
        /** @description A pie on the menu. */
        Pie: components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["PieFields"], "name" | "description" | "calories" | "ingredients"> & components["schemas"]["Timestamps"];
        PieCreate: WithRequired<components["schemas"]["PieFields"], "name" | "description" | "calories">;
        Supplier: {
            /** @example Example Lighting */
            name: string;
            /**
             * Format: email
             * @example sales@example.com
             */
            email: string;
        };
        ProductFields: {
            /** @example Desk lamp */
            name?: string;
            /** @example Brass, with a linen shade. */
            description?: string | null;
            /** @example 24.5 */
            price?: number;
            /**
             * @default 0
             * @example 10
             */
            stock?: number;
            /**
             * @default General
             * @example Lighting
             */
            category?: string;
            /**
             * @default []
             * @example [
             *       "brass",
             *       "office"
             *     ]
             */
            tags?: string[];
            supplier?: components["schemas"]["Supplier"] | null;
        };
        /** @description Something for sale. */
        Product: {
            /** @enum {string} */
            status: $Read<"active" | "out_of_stock">;
        } & (components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["ProductFields"], "name" | "description" | "price" | "stock" | "category" | "tags" | "supplier"> & components["schemas"]["Timestamps"]);
        ProductCreate: WithRequired<components["schemas"]["ProductFields"], "name" | "price">;
        ProductSummary: {
            /** @example Desk lamp */
            name: string;
        } & components["schemas"]["IntegerKey"];
        /** @enum {string} */
        OrderStatus: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled";
        CardPayment: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "card";
            /**
             * @description The payment provider's token, never a card number.
             * @example tok_example
             */
            card_token: string;
        };
        PayPalPayment: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            type: "paypal";
            /** @example PAYID-EXAMPLE */
            paypal_id: string;
        };
        Payment: components["schemas"]["CardPayment"] | components["schemas"]["PayPalPayment"];
        OrderFields: {
            /**
             * Format: email
             * @example buyer@example.com
             */
            customer_email?: string;
            /** @example 1 Example Street, Springfield */
            shipping_address?: string;
            payment?: components["schemas"]["Payment"] | null;
        };
        OrderItems: {
            /** @example 1 */
            product_id: number;
            /** @example 2 */
            quantity: number;
            /**
             * @description The product's price when the order was placed.
             * @example 24.5
             */
            unit_price: $Read<number>;
        }[];
        /** @description A purchase. Only its owner and admins can see it. */
        Order: {
            items: components["schemas"]["OrderItems"];
            /** @default pending */
            status: components["schemas"]["OrderStatus"];
            /** @example 49 */
            total_amount: $Read<number>;
            /**
             * @description Who placed it. The order outlives their account.
             * @example 1
             */
            user_id: $Read<number | null>;
            /**
             * Format: date-time
             * @description Set by the confirmation job, soon after the order is placed.
             */
            confirmation_sent_at: $Read<string | null>;
        } & (components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["OrderFields"], "customer_email" | "shipping_address" | "payment"> & components["schemas"]["Timestamps"]);
        OrderCreate: {
            items: components["schemas"]["OrderItems"];
        } & WithRequired<components["schemas"]["OrderFields"], "customer_email" | "shipping_address">;
        OrderUpdate: {
            status?: components["schemas"]["OrderStatus"];
        } & components["schemas"]["OrderFields"];
        SpeakerFields: {
            /** @example Sam Example */
            name?: string;
            /** @example Builds compilers and bicycles. */
            bio?: string | null;
            /** @example Example Ltd */
            company?: string | null;
        };
        TalkFields: {
            /** @example Contracts first */
            title?: string;
            /** @example Why the API is written before the code. */
            description?: string | null;
            /** @example 1 */
            speaker_id?: number;
            /**
             * Format: date-time
             * @example 2030-05-14T09:00:00Z
             */
            start_time?: string;
            /**
             * Format: date-time
             * @example 2030-05-14T09:45:00Z
             */
            end_time?: string;
        };
        /** @description One speaker's slot. */
        Talk: components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["TalkFields"], "title" | "description" | "speaker_id" | "start_time" | "end_time"> & components["schemas"]["Timestamps"];
        /** @description Somebody who gives talks. */
        Speaker: {
            talks: $Read<components["schemas"]["Talk"][]>;
        } & (components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["SpeakerFields"], "name" | "bio" | "company"> & components["schemas"]["Timestamps"]);
        SpeakerCreate: WithRequired<components["schemas"]["SpeakerFields"], "name">;
        TalkCreate: WithRequired<components["schemas"]["TalkFields"], "title" | "speaker_id" | "start_time" | "end_time">;
        EventFields: {
            /** @example API design workshop */
            name?: string;
            /**
             * Format: date-time
             * @example 2030-05-14T13:00:00Z
             */
            start_time?: string;
            /**
             * Format: date-time
             * @example 2030-05-14T17:00:00Z
             */
            end_time?: string;
            /**
             * @description Without it, there is no limit.
             * @example 30
             */
            maximum_attendees?: number | null;
        };
        /** @description Something that participants sign up for. */
        Event: components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["EventFields"], "name" | "start_time" | "end_time" | "maximum_attendees"> & components["schemas"]["Timestamps"];
        EventCreate: WithRequired<components["schemas"]["EventFields"], "name" | "start_time" | "end_time">;
        ParticipantFields: {
            /** @example Alex Example */
            name?: string;
            /**
             * Format: email
             * @example alex@example.com
             */
            email?: string | null;
        };
        /** @description Somebody who attends events. */
        Participant: components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["ParticipantFields"], "name" | "email"> & components["schemas"]["Timestamps"];
        ParticipantCreate: WithRequired<components["schemas"]["ParticipantFields"], "name">;
        PartyFields: {
            /**
             * Format: date
             * @example 2030-06-21
             */
            party_date?: string;
            /**
             * Format: time
             * @description The time of day at the venue, as `19:30` or `19:30:00`.
             */
            party_time?: string;
            /** @example Come and see the longest day out. */
            invitation?: string;
            /** @example The roof garden */
            venue?: string;
        };
        /** @description A party, with a gift list and a guest list. */
        Party: {
            /** Format: uuid */
            uuid: $Read<string>;
        } & (WithRequired<components["schemas"]["PartyFields"], "party_date" | "party_time" | "invitation" | "venue"> & components["schemas"]["Timestamps"]);
        PartyCreate: WithRequired<components["schemas"]["PartyFields"], "party_date" | "party_time" | "invitation" | "venue">;
        GiftFields: {
            /** @example Picnic blanket */
            gift_name?: string;
            /** @example 32.5 */
            price?: number;
            /**
             * Format: uri
             * @example https://example.com/blanket
             */
            link?: string | null;
        };
        /** @description Something that the host would like. */
        Gift: {
            /** Format: uuid */
            party_id: $Read<string>;
        } & (components["schemas"]["UuidKey"] & WithRequired<components["schemas"]["GiftFields"], "gift_name" | "price" | "link"> & components["schemas"]["Timestamps"]);
        GiftCreate: WithRequired<components["schemas"]["GiftFields"], "gift_name" | "price">;
        GuestFields: {
            /** @example Robin Example */
            name?: string;
            /** @default false */
            attending?: boolean;
        };
        /** @description Somebody who is invited. */
        Guest: {
            /** Format: uuid */
            party_id: $Read<string>;
        } & (components["schemas"]["UuidKey"] & WithRequired<components["schemas"]["GuestFields"], "name" | "attending"> & components["schemas"]["Timestamps"]);
        GuestCreate: WithRequired<components["schemas"]["GuestFields"], "name">;
        Credentials: {
            /** @enum {string} */
            grant_type?: "password";
            /**
             * @description The username or the email.
             * @example sam
             */
            username: string;
            /** Format: password */
            password: string;
        };
        Token: {
            access_token: string;
            /** @constant */
            token_type: "bearer";
            /**
             * @description In seconds.
             * @example 3600
             */
            expires_in: number;
        };
        Address: {
            /** @example 1 Example Street */
            street: string;
            /** @example Springfield */
            city: string;
            /** @example IL */
            state?: string;
            /** @example 62701 */
            postal_code: string;
            /** @default USA */
            country?: string;
        };
        Preferences: {
            /**
             * @default light
             * @enum {string}
             */
            theme?: "light" | "dark";
            /** @default en */
            language?: string;
            /** @default false */
            newsletter?: boolean;
        };
        UserFields: {
            /** @example sam */
            username?: string;
            /**
             * Format: email
             * @description Private.
             * @example sam@example.com
             */
            email?: string;
            /**
             * @description Two words or more. It is stored in title case.
             * @example Sam Example
             */
            name?: string | null;
            /** @example Writes about bread. */
            bio?: string | null;
            /**
             * Format: uri
             * @example https://example.com
             */
            website?: string | null;
            /**
             * Format: date
             * @description Private. At least 13 years ago.
             * @example 1990-04-01
             */
            birth_date?: string | null;
            /**
             * @description Private.
             * @example +1 202 555 0100
             */
            phone?: string | null;
            /**
             * @description Private.
             * @default []
             */
            addresses?: components["schemas"]["Address"][];
            /**
             * @description Private.
             * @default {
             *       "theme": "light",
             *       "language": "en",
             *       "newsletter": false
             *     }
             */
            preferences?: components["schemas"]["Preferences"];
            /**
             * @description Only an admin sets it. `specbound role USERNAME admin` makes the first one.
             * @default user
             * @enum {string}
             */
            role?: "user" | "moderator" | "admin";
        };
        /**
         * @description Where the user's picture is, or the default one.
         * @example /users/1/avatar
         */
        ImagePath: string;
        /** @description An account. Its private fields are left out for everybody but the user and admins. */
        User: {
            image_path: components["schemas"]["ImagePath"];
        } & (components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["UserFields"], "username" | "name" | "bio" | "website" | "role"> & components["schemas"]["Timestamps"]);
        NewPassword: {
            /**
             * Format: password
             * @example correct horse battery
             */
            password?: $Write<string>;
            /**
             * Format: password
             * @description If it is sent, it must match. It is not stored.
             * @example correct horse battery
             */
            confirm_password?: $Write<string>;
        };
        UserCreate: WithRequired<components["schemas"]["UserFields"], "username" | "email"> & WithRequired<components["schemas"]["NewPassword"], "password">;
        UserUpdate: components["schemas"]["UserFields"] & components["schemas"]["NewPassword"];
        AvatarUpload: {
            /**
             * Format: binary
             * @description PNG, JPEG, GIF or WebP, up to 2 MiB.
             */
            file: string;
        };
        PostFields: {
            /** @example A week of sourdough */
            title?: string;
            /** @example The starter came to life on the fourth day. */
            content?: string;
            /**
             * @default []
             * @example [
             *       "baking"
             *     ]
             */
            tags?: string[];
        };
        /** @description A user, as the author of a post or a comment. */
        UserPublic: {
            /** @example sam */
            username: string;
            /** @example Sam Example */
            name: string | null;
            image_path: components["schemas"]["ImagePath"];
        } & components["schemas"]["IntegerKey"];
        /** @description An article on the blog and the forum. */
        Post: {
            /** @example 1 */
            user_id: $Read<number>;
            author: $Read<components["schemas"]["UserPublic"]>;
            /** Format: date-time */
            date_posted: $Read<string>;
        } & (components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["PostFields"], "title" | "content" | "tags"> & components["schemas"]["Timestamps"]);
        PostCreate: WithRequired<components["schemas"]["PostFields"], "title" | "content">;
        CommentFields: {
            /** @example Mine took six. */
            content?: string;
        };
        /** @description A reply to a post. */
        Comment: {
            /** @example 1 */
            post_id: $Read<number>;
            /** @example 1 */
            user_id: $Read<number>;
            author: $Read<components["schemas"]["UserPublic"]>;
            /** Format: date-time */
            date_posted: $Read<string>;
        } & (components["schemas"]["IntegerKey"] & WithRequired<components["schemas"]["CommentFields"], "content"> & components["schemas"]["Timestamps"]);
        CommentCreate: WithRequired<components["schemas"]["CommentFields"], "content">;
        CostRequest: {
            /**
             * @description By default, `gpt-3.5` or `gpt-4`.
             * @example gpt-4
             */
            model: string;
            /** @example Name three kinds of pie. */
            prompt: string;
            /** @example Apple, cherry and pecan. */
            response?: string | null;
        };
        Cost: {
            /** @example 6 */
            request_tokens: number;
            /** @example 7 */
            response_tokens: number;
            /** @example 0.00012 */
            request_cost: number;
            /** @example 0.00014 */
            response_cost: number;
            /** @example 0.00026 */
            total_cost: number;
        };
        /** @example Name three kinds of pie. */
        Prompt: string;
        TextRequest: {
            /** @enum {string} */
            model: "tinyllama" | "gemma2b";
            prompt: components["schemas"]["Prompt"];
            /** @default 0 */
            temperature?: number;
            /**
             * @description Send server-sent events. `Accept: text/event-stream` does the same.
             * @default false
             */
            stream?: boolean;
        };
        GeneratedText: {
            request_id: string;
            /**
             * @description The caller's address.
             * @example 127.0.0.1
             */
            ip: string | null;
            /** @example Apple, cherry and pecan. */
            content: string;
            /** Format: date-time */
            created_at: string;
            /**
             * @description In `content`, by cl100k_base.
             * @example 7
             */
            tokens: number;
            /**
             * @description Of the prompt and the content. A model that is not in `MODEL_PRICES` is free.
             * @example 0
             */
            cost: number;
        };
        /**
         * @description The width and the height in pixels, which are the same.
         * @example [
         *       512,
         *       512
         *     ]
         */
        ImageSize: (512 | 1024)[];
        ImageRequest: {
            /** @enum {string} */
            model: "tinysd" | "sd1.5";
            prompt: components["schemas"]["Prompt"];
            /**
             * @default [
             *       512,
             *       512
             *     ]
             */
            output_size?: components["schemas"]["ImageSize"];
            /**
             * @description At most 2000 for `tinysd`.
             * @default 200
             */
            num_inference_steps?: number;
        };
        GeneratedImage: {
            size: components["schemas"]["ImageSize"];
            /** Format: uri */
            url: string;
        };
        /** @description What one generated text took. */
        Usage: {
            /** @example 1 */
            user_id: $Read<number>;
            request_id: string;
            /** @example tinyllama */
            model: string;
            /** @example 6 */
            prompt_tokens: number;
            /**
             * @description In the generated text.
             * @example 7
             */
            tokens: number;
            /** @example 0 */
            cost: number;
        } & (components["schemas"]["IntegerKey"] & components["schemas"]["Timestamps"]);
    };
    responses: {
        /** @description Some input is not valid. */
        Invalid: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": [
                 *         {
                 *           "loc": [
                 *             "body",
                 *             "stock"
                 *           ],
                 *           "msg": "Input should be greater than or equal to 0",
                 *           "type": "greater_than_equal",
                 *           "ctx": {
                 *             "ge": 0
                 *           }
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["ValidationError"];
            };
        };
        /** @description There is no such record, or the caller may not see it. */
        NotFound: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "Task not found"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The credentials are missing or wrong. */
        NotSignedIn: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "Not authenticated"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The request clashes with what is stored. */
        Conflict: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "This event is full"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description There were too many requests, or failed attempts to sign in. `Retry-After` says how long to wait. */
        TooManyRequests: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "Too many failed attempts to sign in. Try again later."
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The caller may not do this. */
        Forbidden: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "You may not do this"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The file is too large. */
        TooLarge: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "The file is too large"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The file is not of an allowed type. */
        UnsupportedType: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                /**
                 * @example {
                 *       "detail": "The file must be of type image/png"
                 *     }
                 */
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The page. */
        Page: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "text/html": string;
            };
        };
        /** @description Done. The browser goes back to the forum. */
        BackToForum: {
            headers: {
                /** @description The forum's path. */
                Location?: string;
                [name: string]: unknown;
            };
            content?: never;
        };
        /** @description The page again, with what went wrong. */
        FormAgain: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "text/html": string;
            };
        };
        /** @description The form was on a page of another origin. */
        OtherOrigin: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The model server cannot be reached, is busy, refused, or sent something malformed. */
        ModelServerFailed: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description No model server is configured. */
        NoModelServer: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Error"];
            };
        };
        /** @description The model server did not answer in time. */
        ModelServerTooSlow: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["Error"];
            };
        };
    };
    parameters: {
        /** @description How many records to pass over. */
        Skip: number;
        /** @description The most records to return. */
        Limit: number;
        /** @description The record's id. */
        UuidId: string;
        /** @description The record's id. */
        IntegerId: number;
        /** @description The party's uuid. */
        PartyId: string;
    };
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    listTasks: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Only the tasks that are, or are not, done. */
                completed?: boolean;
                /** @description Text in the title or the description, in any letter case. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of tasks. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createTask: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskCreate"];
            };
        };
        responses: {
            /** @description The new task. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    replaceTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskCreate"];
            };
        };
        responses: {
            /** @description The task as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskFields"];
            };
        };
        responses: {
            /** @description The task as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    completeTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    reopenTask: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The task as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listPies: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Text in the name, in any letter case. */
                name?: string;
                /** @description Only the pies that have this ingredient. */
                ingredient?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of pies. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Pie"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createPie: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PieCreate"];
            };
        };
        responses: {
            /** @description The new pie. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Pie"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getPie: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pie. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Pie"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deletePie: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The pie is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updatePie: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PieFields"];
            };
        };
        responses: {
            /** @description The pie as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Pie"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listProducts: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Only the products in this category. */
                category?: string;
                /** @description Only the products with at least this many in stock. */
                min_stock?: number;
                /** @description The field to sort by. */
                sort_by?: "id" | "name" | "price" | "stock" | "category" | "created_at";
                /** @description The direction of the sort. */
                order?: "asc" | "desc";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of products. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Product"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createProduct: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProductCreate"];
            };
        };
        responses: {
            /** @description The new product. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Product"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    listProductSummaries: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of products. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProductSummary"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getProduct: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The product. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Product"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteProduct: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The product is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateProduct: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ProductFields"];
            };
        };
        responses: {
            /** @description The product as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Product"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listOrders: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Only the orders with this status. */
                status?: components["schemas"]["OrderStatus"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of orders. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"][];
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
        };
    };
    createOrder: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderCreate"];
            };
        };
        responses: {
            /** @description The new order. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            409: components["responses"]["Conflict"];
            422: components["responses"]["Invalid"];
        };
    };
    getOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The order. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The order is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["NotSignedIn"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateOrder: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["OrderUpdate"];
            };
        };
        responses: {
            /** @description The order as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Order"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listSpeakers: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of speakers. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Speaker"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createSpeaker: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SpeakerCreate"];
            };
        };
        responses: {
            /** @description The new speaker. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Speaker"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getSpeaker: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The speaker. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Speaker"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteSpeaker: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The speaker is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            422: components["responses"]["Invalid"];
        };
    };
    updateSpeaker: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SpeakerFields"];
            };
        };
        responses: {
            /** @description The speaker as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Speaker"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listTalks: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Only this speaker's talks. */
                speaker_id?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of talks. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Talk"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createTalk: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TalkCreate"];
            };
        };
        responses: {
            /** @description The new talk. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Talk"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getTalk: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The talk. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Talk"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteTalk: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The talk is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateTalk: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TalkFields"];
            };
        };
        responses: {
            /** @description The talk as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Talk"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listEvents: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of events. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Event"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createEvent: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EventCreate"];
            };
        };
        responses: {
            /** @description The new event. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Event"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The event. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Event"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The event is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EventFields"];
            };
        };
        responses: {
            /** @description The event as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Event"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listEventParticipants: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of participants. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Participant"][];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    joinEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The participant's id. */
                participant_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The participant is signed up. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            422: components["responses"]["Invalid"];
        };
    };
    leaveEvent: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The participant's id. */
                participant_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The place is free again. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listParticipants: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of participants. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Participant"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createParticipant: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ParticipantCreate"];
            };
        };
        responses: {
            /** @description The new participant. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Participant"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getParticipant: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The participant. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Participant"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteParticipant: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The participant is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateParticipant: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ParticipantFields"];
            };
        };
        responses: {
            /** @description The participant as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Participant"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listParties: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of parties. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Party"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createParty: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PartyCreate"];
            };
        };
        responses: {
            /** @description The new party. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Party"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    getParty: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The party. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Party"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteParty: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The party is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateParty: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PartyFields"];
            };
        };
        responses: {
            /** @description The party as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Party"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listGifts: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of gifts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Gift"][];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    createGift: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["GiftCreate"];
            };
        };
        responses: {
            /** @description The new gift. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Gift"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    getGift: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The gift. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Gift"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteGift: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The gift is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateGift: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["GiftFields"];
            };
        };
        responses: {
            /** @description The gift as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Gift"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listGuests: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Only the guests who are, or are not, coming. */
                attending?: boolean;
            };
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of guests. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Guest"][];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    createGuest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["GuestCreate"];
            };
        };
        responses: {
            /** @description The new guest. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Guest"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    getGuest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The guest. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Guest"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteGuest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The guest is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateGuest: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The party's uuid. */
                party_id: components["parameters"]["PartyId"];
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["GuestFields"];
            };
        };
        responses: {
            /** @description The guest as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Guest"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    signIn: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": components["schemas"]["Credentials"];
            };
        };
        responses: {
            /** @description A bearer token. It ends when the password changes or the user is deleted. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Token"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
            429: components["responses"]["TooManyRequests"];
        };
    };
    listUsers: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of users. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"][];
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
        };
    };
    createUser: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["UserCreate"];
            };
        };
        responses: {
            /** @description The new user. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            409: components["responses"]["Conflict"];
            422: components["responses"]["Invalid"];
        };
    };
    getMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user, private fields included. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            401: components["responses"]["NotSignedIn"];
        };
    };
    getUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateUser: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["UserUpdate"];
            };
        };
        responses: {
            /** @description The user as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            409: components["responses"]["Conflict"];
            422: components["responses"]["Invalid"];
        };
    };
    getAvatar: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The picture, as it was uploaded. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/*": string;
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    uploadAvatar: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["AvatarUpload"];
            };
        };
        responses: {
            /** @description The user, with a new `image_path`. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            413: components["responses"]["TooLarge"];
            415: components["responses"]["UnsupportedType"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteAvatar: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The user has the default picture again. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listUserPosts: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of posts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Post"][];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listPosts: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
                /** @description Only the posts that have this tag. */
                tag?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of posts. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Post"][];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    createPost: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PostCreate"];
            };
        };
        responses: {
            /** @description The new post. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Post"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
        };
    };
    getPost: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The post. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Post"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    replacePost: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PostCreate"];
            };
        };
        responses: {
            /** @description The post as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Post"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deletePost: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The post is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updatePost: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PostFields"];
            };
        };
        responses: {
            /** @description The post as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Post"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listComments: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of comments. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"][];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    createComment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CommentCreate"];
            };
        };
        responses: {
            /** @description The new comment. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    getComment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The comment's id. */
                comment_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The comment. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"];
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    deleteComment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The comment's id. */
                comment_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The comment is deleted. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    updateComment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["IntegerId"];
                /** @description The comment's id. */
                comment_id: number;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CommentFields"];
            };
        };
        responses: {
            /** @description The comment as it now is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Comment"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            403: components["responses"]["Forbidden"];
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    showForum: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description Shows a note that the account is ready. */
                registered?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Page"];
            422: components["responses"]["Invalid"];
        };
    };
    postToForum: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @default  */
                    title?: string;
                    /** @default  */
                    content?: string;
                };
            };
        };
        responses: {
            303: components["responses"]["BackToForum"];
            401: components["responses"]["FormAgain"];
            403: components["responses"]["OtherOrigin"];
            422: components["responses"]["FormAgain"];
        };
    };
    showRegistration: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            200: components["responses"]["Page"];
            429: components["responses"]["TooManyRequests"];
        };
    };
    registerOnForum: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @default  */
                    username?: string;
                    /** @default  */
                    email?: string;
                    /**
                     * Format: password
                     * @default
                     */
                    password?: string;
                };
            };
        };
        responses: {
            303: components["responses"]["BackToForum"];
            403: components["responses"]["OtherOrigin"];
            409: components["responses"]["FormAgain"];
            422: components["responses"]["FormAgain"];
        };
    };
    signInToForum: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": {
                    /** @default  */
                    username?: string;
                    /**
                     * Format: password
                     * @default
                     */
                    password?: string;
                };
            };
        };
        responses: {
            303: components["responses"]["BackToForum"];
            401: components["responses"]["FormAgain"];
            403: components["responses"]["OtherOrigin"];
            422: components["responses"]["Invalid"];
            429: components["responses"]["FormAgain"];
        };
    };
    signOutOfForum: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            303: components["responses"]["BackToForum"];
            403: components["responses"]["OtherOrigin"];
        };
    };
    getStaticFile: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The file's name. */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/css": string;
                    "image/svg+xml": string;
                };
            };
            404: components["responses"]["NotFound"];
        };
    };
    estimateCost: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CostRequest"];
            };
        };
        responses: {
            /** @description The tokens and their price. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Cost"];
                };
            };
            422: components["responses"]["Invalid"];
        };
    };
    generateText: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TextRequest"];
            };
        };
        responses: {
            /** @description The text, whole or as server-sent events. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GeneratedText"];
                    /**
                     * @example data: {"content":"Crust"}
                     *
                     *     event: error
                     *     data: {"detail":"The model server did not answer in time"}
                     */
                    "text/event-stream": string;
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
            502: components["responses"]["ModelServerFailed"];
            503: components["responses"]["NoModelServer"];
            504: components["responses"]["ModelServerTooSlow"];
        };
    };
    generateImage: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ImageRequest"];
            };
        };
        responses: {
            /** @description Where the image is. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["GeneratedImage"];
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
            502: components["responses"]["ModelServerFailed"];
            503: components["responses"]["NoModelServer"];
            504: components["responses"]["ModelServerTooSlow"];
        };
    };
    getImage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description The record's id. */
                id: components["parameters"]["UuidId"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The image. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/*": string;
                };
            };
            404: components["responses"]["NotFound"];
            422: components["responses"]["Invalid"];
        };
    };
    listUsage: {
        parameters: {
            query?: {
                /** @description How many records to pass over. */
                skip?: components["parameters"]["Skip"];
                /** @description The most records to return. */
                limit?: components["parameters"]["Limit"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page of usage. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Usage"][];
                };
            };
            401: components["responses"]["NotSignedIn"];
            422: components["responses"]["Invalid"];
        };
    };
}
type WithRequired<T, K extends keyof T> = T & {
    [P in K]-?: T[P];
};
