// Generated from the contract by `specbound generate`. Do not edit.

import type * as orm from '@mikro-orm/core';
import { EntitySchema } from '@mikro-orm/core';
import type { StoredFile } from 'specbound';
import { storedAs, writeGuard } from 'specbound/mikro-orm';

type CardPaymentValue = {
  type: "card";
  /** The payment provider's token, never a card number. */
  card_token: string;
};

type PayPalPaymentValue = {
  type: "paypal";
  paypal_id: string;
};

type PaymentValue = CardPaymentValue | PayPalPaymentValue;

type OrderItemsValue = Array<{
  product_id: number;
  quantity: number;
  /** The product's price when the order was placed. */
  unit_price: number;
}>;

type SupplierValue = {
  name: string;
  email: string;
};

type AddressValue = {
  street: string;
  city: string;
  state?: string;
  postal_code: string;
  country: string;
};

type PreferencesValue = {
  theme: "light" | "dark";
  language: string;
  newsletter: boolean;
};

export interface Comment {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "created_at" | "updated_at" | "post_id" | "user_id" | "date_posted" | "author" | "post";
  id: number;
  content: string;
  created_at: Date;
  updated_at: Date;
  post_id: number;
  user_id: number;
  date_posted: Date;
  author: User;
  post: Post;
  _version?: number;
}

export const Comment = new EntitySchema<Comment>({
  name: "Comment",
  tableName: "comments",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    content: { type: storedAs("text"), fieldName: "content" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    post_id: { type: storedAs("integer"), fieldName: "post_id" },
    user_id: { type: storedAs("integer"), fieldName: "user_id" },
    date_posted: { type: storedAs("datetime"), fieldName: "date_posted" },
    author: {
      kind: "m:1",
      entity: "User",
      fieldName: "user_id",
      foreignKeyName: "comments_user_id_cb54542e_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    post: {
      kind: "m:1",
      entity: "Post",
      fieldName: "post_id",
      foreignKeyName: "comments_post_id_41032f37_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "comments_post_id_41032f37_index", properties: ["post_id", "id"] },
    { name: "comments_user_id_cb54542e_index", properties: ["user_id", "id"] },
    { name: "comments_date_posted_3bd8a29c_index", properties: ["date_posted", "id"] },
  ],
  hooks: writeGuard(),
});

export interface Event {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "maximum_attendees" | "created_at" | "updated_at";
  id: number;
  name: string;
  start_time: Date;
  end_time: Date;
  /** Without it, there is no limit. */
  maximum_attendees: number | null;
  created_at: Date;
  updated_at: Date;
  participants: orm.Collection<Participant>;
  _version?: number;
}

export const Event = new EntitySchema<Event>({
  name: "Event",
  tableName: "events",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    name: { type: storedAs("text"), fieldName: "name" },
    start_time: { type: storedAs("datetime"), fieldName: "start_time" },
    end_time: { type: storedAs("datetime"), fieldName: "end_time" },
    maximum_attendees: { type: storedAs("integer"), fieldName: "maximum_attendees", nullable: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    participants: {
      kind: "m:n",
      entity: "Participant",
      owner: true,
      pivotEntity: "EventParticipant",
      joinColumn: "event_id",
      inverseJoinColumn: "participant_id",
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  hooks: writeGuard(),
});

export interface EventParticipant {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "event" | "participant";
  id: number;
  event: Event;
  participant: Participant;
  _version?: number;
}

export const EventParticipant = new EntitySchema<EventParticipant>({
  name: "EventParticipant",
  tableName: "event_participants",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    event: {
      kind: "m:1",
      entity: "Event",
      fieldName: "event_id",
      foreignKeyName: "event_participants_event_id_0b1551d2_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    participant: {
      kind: "m:1",
      entity: "Participant",
      fieldName: "participant_id",
      foreignKeyName: "event_participants_participant_id_09e5f94f_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "event_participants_event_id_0b1551d2_index", properties: ["event", "id"] },
    { name: "event_participants_participant_id_09e5f94f_index", properties: ["participant", "id"] },
  ],
  uniques: [
    { name: "event_participants_event_id_participant_id_uniq_247e0b55", properties: ["event", "participant"] },
  ],
  hooks: writeGuard(),
});

export interface Gift {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "link" | "created_at" | "updated_at" | "party_id" | "party";
  id: string;
  gift_name: string;
  price: number;
  link: string | null;
  created_at: Date;
  updated_at: Date;
  party_id: string;
  party: Party;
  _seq?: number;
  _version?: number;
}

export const Gift = new EntitySchema<Gift>({
  name: "Gift",
  tableName: "gifts",
  properties: {
    id: { type: storedAs("uuid"), fieldName: "id", primary: true, autoincrement: false },
    gift_name: { type: storedAs("text"), fieldName: "gift_name" },
    price: { type: storedAs("number"), fieldName: "price" },
    link: { type: storedAs("text"), fieldName: "link", nullable: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    party_id: { type: storedAs("uuid"), fieldName: "party_id" },
    party: {
      kind: "m:1",
      entity: "Party",
      fieldName: "party_id",
      foreignKeyName: "gifts_party_id_8aec3534_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _seq: { type: storedAs("integer"), fieldName: "_seq", autoincrement: true, lazy: true, hidden: true },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "gifts_party_id_8aec3534_index", properties: ["party_id", "_seq"] },
  ],
  uniques: [
    { name: "gifts_3d40e849_key", properties: ["id"] },
  ],
  hooks: writeGuard(),
});

export interface Guest {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "attending" | "created_at" | "updated_at" | "party_id" | "party";
  id: string;
  name: string;
  attending: boolean;
  created_at: Date;
  updated_at: Date;
  party_id: string;
  party: Party;
  _seq?: number;
  _version?: number;
}

export const Guest = new EntitySchema<Guest>({
  name: "Guest",
  tableName: "guests",
  properties: {
    id: { type: storedAs("uuid"), fieldName: "id", primary: true, autoincrement: false },
    name: { type: storedAs("text"), fieldName: "name" },
    attending: { type: storedAs("boolean"), fieldName: "attending", defaultRaw: "false" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    party_id: { type: storedAs("uuid"), fieldName: "party_id" },
    party: {
      kind: "m:1",
      entity: "Party",
      fieldName: "party_id",
      foreignKeyName: "guests_party_id_e97cd1b2_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _seq: { type: storedAs("integer"), fieldName: "_seq", autoincrement: true, lazy: true, hidden: true },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "guests_party_id_e97cd1b2_index", properties: ["party_id", "_seq"] },
  ],
  uniques: [
    { name: "guests_b5bb9127_key", properties: ["id"] },
  ],
  hooks: writeGuard(),
});

export interface Image {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "created_at" | "updated_at" | "user_id" | "user";
  id: string;
  created_at: Date;
  updated_at: Date;
  user_id: number;
  file: StoredFile;
  user: User;
  _seq?: number;
  _version?: number;
}

export const Image = new EntitySchema<Image>({
  name: "Image",
  tableName: "images",
  properties: {
    id: { type: storedAs("uuid"), fieldName: "id", primary: true, autoincrement: false },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    user_id: { type: storedAs("integer"), fieldName: "user_id" },
    file: { type: storedAs("file"), fieldName: "file" },
    user: {
      kind: "m:1",
      entity: "User",
      fieldName: "user_id",
      foreignKeyName: "images_user_id_cbcbdf50_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _seq: { type: storedAs("integer"), fieldName: "_seq", autoincrement: true, lazy: true, hidden: true },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "images_user_id_cbcbdf50_index", properties: ["user_id", "_seq"] },
  ],
  uniques: [
    { name: "images_a065a2e4_key", properties: ["id"] },
  ],
  hooks: writeGuard(),
});

export interface Member {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "role" | "created_at" | "updated_at" | "team_id" | "user_id" | "user" | "team";
  id: number;
  /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
  role: "viewer" | "editor" | "lead";
  created_at: Date;
  updated_at: Date;
  team_id: number;
  user_id: number;
  user: User;
  team: Team;
  _version?: number;
}

export const Member = new EntitySchema<Member>({
  name: "Member",
  tableName: "members",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    role: { type: storedAs("text"), fieldName: "role", defaultRaw: "'viewer'" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    team_id: { type: storedAs("integer"), fieldName: "team_id" },
    user_id: { type: storedAs("integer"), fieldName: "user_id" },
    user: {
      kind: "m:1",
      entity: "User",
      fieldName: "user_id",
      foreignKeyName: "members_user_id_4171903e_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    team: {
      kind: "m:1",
      entity: "Team",
      fieldName: "team_id",
      foreignKeyName: "members_team_id_9b1ade8f_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "members_team_id_9b1ade8f_index", properties: ["team_id", "id"] },
    { name: "members_user_id_4171903e_index", properties: ["user_id", "id"] },
  ],
  uniques: [
    { name: "members_team_id_user_id_unique_4c8bc0ef", properties: ["team_id", "user_id"] },
  ],
  hooks: writeGuard(),
});

export interface Note {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "content" | "created_at" | "updated_at" | "team_id" | "team";
  id: number;
  title: string;
  content: string;
  created_at: Date;
  updated_at: Date;
  team_id: number;
  team: Team;
  _version?: number;
}

export const Note = new EntitySchema<Note>({
  name: "Note",
  tableName: "notes",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    title: { type: storedAs("text"), fieldName: "title" },
    content: { type: storedAs("text"), fieldName: "content", defaultRaw: "''" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    team_id: { type: storedAs("integer"), fieldName: "team_id" },
    team: {
      kind: "m:1",
      entity: "Team",
      fieldName: "team_id",
      foreignKeyName: "notes_team_id_6608b0c5_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "notes_team_id_6608b0c5_index", properties: ["team_id", "id"] },
  ],
  hooks: writeGuard(),
});

export interface Order {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "payment" | "created_at" | "updated_at" | "status" | "user_id" | "confirmation_sent_at" | "user";
  id: number;
  customer_email: string;
  shipping_address: string;
  payment: PaymentValue | null;
  created_at: Date;
  updated_at: Date;
  items: OrderItemsValue;
  status: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled";
  /** Who placed it. The order outlives their account. */
  user_id: number | null;
  /** Set by the confirmation job, soon after the order is placed. */
  confirmation_sent_at: Date | null;
  user: User | null;
  _version?: number;
}

export const Order = new EntitySchema<Order>({
  name: "Order",
  tableName: "orders",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    customer_email: { type: storedAs("text"), fieldName: "customer_email" },
    shipping_address: { type: storedAs("text"), fieldName: "shipping_address" },
    payment: { type: storedAs("json"), fieldName: "payment", nullable: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    items: { type: storedAs("json"), fieldName: "items" },
    status: { type: storedAs("text"), fieldName: "status", defaultRaw: "'pending'" },
    user_id: { type: storedAs("integer"), fieldName: "user_id", nullable: true },
    confirmation_sent_at: { type: storedAs("datetime"), fieldName: "confirmation_sent_at", nullable: true },
    user: {
      kind: "m:1",
      entity: "User",
      fieldName: "user_id",
      nullable: true,
      foreignKeyName: "orders_user_id_a21dca99_fk",
      deleteRule: "set null",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "orders_user_id_a21dca99_index", properties: ["user_id", "id"] },
  ],
  hooks: writeGuard(),
});

export interface Participant {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "email" | "created_at" | "updated_at";
  id: number;
  name: string;
  email: string | null;
  created_at: Date;
  updated_at: Date;
  events: orm.Collection<Event>;
  _version?: number;
}

export const Participant = new EntitySchema<Participant>({
  name: "Participant",
  tableName: "participants",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    name: { type: storedAs("text"), fieldName: "name" },
    email: { type: storedAs("text"), fieldName: "email", nullable: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    events: { kind: "m:n", entity: "Event", mappedBy: "participants" },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  hooks: writeGuard(),
});

export interface Party {
  [orm.PrimaryKeyProp]?: "uuid";
  [orm.OptionalProps]?: "created_at" | "updated_at" | "uuid";
  party_date: string;
  /** The time of day at the venue, as `19:30` or `19:30:00`. */
  party_time: string;
  invitation: string;
  venue: string;
  created_at: Date;
  updated_at: Date;
  uuid: string;
  _seq?: number;
  _version?: number;
}

export const Party = new EntitySchema<Party>({
  name: "Party",
  tableName: "parties",
  properties: {
    party_date: { type: storedAs("date"), fieldName: "party_date" },
    party_time: { type: storedAs("text"), fieldName: "party_time" },
    invitation: { type: storedAs("text"), fieldName: "invitation" },
    venue: { type: storedAs("text"), fieldName: "venue" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    uuid: { type: storedAs("uuid"), fieldName: "uuid", primary: true, autoincrement: false },
    _seq: { type: storedAs("integer"), fieldName: "_seq", autoincrement: true, lazy: true, hidden: true },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  uniques: [
    { name: "parties_35907b6c_key", properties: ["uuid"] },
  ],
  hooks: writeGuard(),
});

export interface Pie {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "ingredients" | "created_at" | "updated_at";
  id: number;
  name: string;
  /** Must contain "delicious". */
  description: string;
  /** In one slice. */
  calories: number;
  ingredients: Array<string>;
  created_at: Date;
  updated_at: Date;
  _version?: number;
}

export const Pie = new EntitySchema<Pie>({
  name: "Pie",
  tableName: "pies",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    name: { type: storedAs("text"), fieldName: "name" },
    description: { type: storedAs("text"), fieldName: "description" },
    calories: { type: storedAs("integer"), fieldName: "calories" },
    ingredients: { type: storedAs("json"), fieldName: "ingredients", defaultRaw: "'[]'" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  hooks: writeGuard(),
});

export interface Post {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "tags" | "created_at" | "updated_at" | "user_id" | "date_posted" | "author";
  id: number;
  title: string;
  content: string;
  tags: Array<string>;
  created_at: Date;
  updated_at: Date;
  user_id: number;
  date_posted: Date;
  author: User;
  _version?: number;
}

export const Post = new EntitySchema<Post>({
  name: "Post",
  tableName: "posts",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    title: { type: storedAs("text"), fieldName: "title" },
    content: { type: storedAs("text"), fieldName: "content" },
    tags: { type: storedAs("json"), fieldName: "tags", defaultRaw: "'[]'" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    user_id: { type: storedAs("integer"), fieldName: "user_id" },
    date_posted: { type: storedAs("datetime"), fieldName: "date_posted" },
    author: {
      kind: "m:1",
      entity: "User",
      fieldName: "user_id",
      foreignKeyName: "posts_user_id_b7cde76a_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "posts_user_id_b7cde76a_index", properties: ["user_id", "id"] },
    { name: "posts_date_posted_9cd2b51b_index", properties: ["date_posted", "id"] },
  ],
  hooks: writeGuard(),
});

export interface Product {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "description" | "stock" | "category" | "tags" | "supplier" | "created_at" | "updated_at";
  id: number;
  name: string;
  description: string | null;
  price: number;
  stock: number;
  category: string;
  tags: Array<string>;
  supplier: SupplierValue | null;
  created_at: Date;
  updated_at: Date;
  _version?: number;
  _deleted_at?: Date | null;
}

export const Product = new EntitySchema<Product>({
  name: "Product",
  tableName: "products",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    name: { type: storedAs("text"), fieldName: "name" },
    description: { type: storedAs("text"), fieldName: "description", nullable: true },
    price: { type: storedAs("number"), fieldName: "price" },
    stock: { type: storedAs("integer"), fieldName: "stock", defaultRaw: "0" },
    category: { type: storedAs("text"), fieldName: "category", defaultRaw: "'General'" },
    tags: { type: storedAs("json"), fieldName: "tags", defaultRaw: "'[]'" },
    supplier: { type: storedAs("json"), fieldName: "supplier", nullable: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
    _deleted_at: { type: storedAs("datetime"), fieldName: "_deleted_at", nullable: true, lazy: true, hidden: true },
  },
  indexes: [
    { name: "products_category_c921166b_index", properties: ["category", "id"] },
  ],
  filters: { live: { name: "live", cond: { _deleted_at: null }, default: true } },
  hooks: writeGuard(),
});

export interface Speaker {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "bio" | "company" | "created_at" | "updated_at";
  id: number;
  name: string;
  bio: string | null;
  company: string | null;
  created_at: Date;
  updated_at: Date;
  talks: orm.Collection<Talk>;
  _version?: number;
}

export const Speaker = new EntitySchema<Speaker>({
  name: "Speaker",
  tableName: "speakers",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    name: { type: storedAs("text"), fieldName: "name" },
    bio: { type: storedAs("text"), fieldName: "bio", nullable: true },
    company: { type: storedAs("text"), fieldName: "company", nullable: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    talks: { kind: "1:m", entity: "Talk", mappedBy: "speaker" },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  hooks: writeGuard(),
});

export interface Talk {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "description" | "speaker_id" | "created_at" | "updated_at" | "speaker";
  id: number;
  title: string;
  description: string | null;
  speaker_id: number;
  start_time: Date;
  end_time: Date;
  created_at: Date;
  updated_at: Date;
  speaker: Speaker;
  _version?: number;
}

export const Talk = new EntitySchema<Talk>({
  name: "Talk",
  tableName: "talks",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    title: { type: storedAs("text"), fieldName: "title" },
    description: { type: storedAs("text"), fieldName: "description", nullable: true },
    speaker_id: { type: storedAs("integer"), fieldName: "speaker_id" },
    start_time: { type: storedAs("datetime"), fieldName: "start_time" },
    end_time: { type: storedAs("datetime"), fieldName: "end_time" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    speaker: {
      kind: "m:1",
      entity: "Speaker",
      fieldName: "speaker_id",
      foreignKeyName: "talks_speaker_id_140841a6_fk",
      deleteRule: "no action",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "talks_speaker_id_140841a6_index", properties: ["speaker_id", "id"] },
  ],
  hooks: writeGuard(),
});

export interface Task {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "description" | "completed" | "created_at" | "updated_at";
  id: string;
  title: string;
  description: string | null;
  completed: boolean;
  created_at: Date;
  updated_at: Date;
  _seq?: number;
  _version?: number;
}

export const Task = new EntitySchema<Task>({
  name: "Task",
  tableName: "tasks",
  properties: {
    id: { type: storedAs("uuid"), fieldName: "id", primary: true, autoincrement: false },
    title: { type: storedAs("text"), fieldName: "title" },
    description: { type: storedAs("text"), fieldName: "description", nullable: true },
    completed: { type: storedAs("boolean"), fieldName: "completed", defaultRaw: "false" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    _seq: { type: storedAs("integer"), fieldName: "_seq", autoincrement: true, lazy: true, hidden: true },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  uniques: [
    { name: "tasks_76808395_key", properties: ["id"] },
  ],
  hooks: writeGuard(),
});

export interface Team {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "created_at" | "updated_at" | "owner_id" | "owner";
  id: number;
  name: string;
  created_at: Date;
  updated_at: Date;
  /** The user who created it. */
  owner_id: number;
  members: orm.Collection<Member>;
  owner: User;
  _version?: number;
}

export const Team = new EntitySchema<Team>({
  name: "Team",
  tableName: "teams",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    name: { type: storedAs("text"), fieldName: "name" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    owner_id: { type: storedAs("integer"), fieldName: "owner_id" },
    members: { kind: "1:m", entity: "Member", mappedBy: "team" },
    owner: {
      kind: "m:1",
      entity: "User",
      fieldName: "owner_id",
      foreignKeyName: "teams_owner_id_f2f095ca_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "teams_owner_id_f2f095ca_index", properties: ["owner_id", "id"] },
  ],
  hooks: writeGuard(),
});

export interface Usage {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "created_at" | "updated_at" | "user_id" | "user";
  id: number;
  created_at: Date;
  updated_at: Date;
  user_id: number;
  request_id: string;
  model: string;
  prompt_tokens: number;
  /** In the generated text. */
  tokens: number;
  cost: number;
  user: User;
  _version?: number;
}

export const Usage = new EntitySchema<Usage>({
  name: "Usage",
  tableName: "usages",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    user_id: { type: storedAs("integer"), fieldName: "user_id" },
    request_id: { type: storedAs("text"), fieldName: "request_id" },
    model: { type: storedAs("text"), fieldName: "model" },
    prompt_tokens: { type: storedAs("integer"), fieldName: "prompt_tokens" },
    tokens: { type: storedAs("integer"), fieldName: "tokens" },
    cost: { type: storedAs("number"), fieldName: "cost" },
    user: {
      kind: "m:1",
      entity: "User",
      fieldName: "user_id",
      foreignKeyName: "usages_user_id_7df96c62_fk",
      deleteRule: "cascade",
      updateRule: "no action",
      index: false,
    },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  indexes: [
    { name: "usages_user_id_7df96c62_index", properties: ["user_id", "id"] },
  ],
  hooks: writeGuard(),
});

export interface User {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "name" | "bio" | "website" | "birth_date" | "phone" | "addresses" | "preferences" | "role" | "created_at" | "updated_at" | "avatar";
  id: number;
  username: string;
  /** Private. */
  email: string;
  /** Two words or more. It is stored in title case. */
  name: string | null;
  bio: string | null;
  website: string | null;
  /** Private. At least 13 years ago. */
  birth_date: string | null;
  /** Private. */
  phone: string | null;
  /** Private. */
  addresses: Array<AddressValue> | null;
  /** Private. */
  preferences: PreferencesValue | null;
  /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
  role: "user" | "moderator" | "admin";
  created_at: Date;
  updated_at: Date;
  password?: string;
  avatar: StoredFile | null;
  _version?: number;
}

export const User = new EntitySchema<User>({
  name: "User",
  tableName: "users",
  properties: {
    id: { type: storedAs("integer"), fieldName: "id", primary: true, autoincrement: true },
    username: { type: storedAs("text"), fieldName: "username" },
    email: { type: storedAs("text"), fieldName: "email" },
    name: { type: storedAs("text"), fieldName: "name", nullable: true },
    bio: { type: storedAs("text"), fieldName: "bio", nullable: true },
    website: { type: storedAs("text"), fieldName: "website", nullable: true },
    birth_date: { type: storedAs("date"), fieldName: "birth_date", nullable: true },
    phone: { type: storedAs("text"), fieldName: "phone", nullable: true },
    addresses: { type: storedAs("json"), fieldName: "addresses", nullable: true, defaultRaw: "'[]'" },
    preferences: {
      type: storedAs("json"),
      fieldName: "preferences",
      nullable: true,
      defaultRaw: "'{\"theme\":\"light\",\"language\":\"en\",\"newsletter\":false}'",
    },
    role: { type: storedAs("text"), fieldName: "role", defaultRaw: "'user'" },
    created_at: { type: storedAs("datetime"), fieldName: "created_at" },
    updated_at: { type: storedAs("datetime"), fieldName: "updated_at" },
    password: { type: storedAs("text"), fieldName: "password", lazy: true, hidden: true },
    avatar: { type: storedAs("file"), fieldName: "avatar", nullable: true },
    _version: { type: storedAs("integer"), fieldName: "_version", defaultRaw: "1", lazy: true, hidden: true },
  },
  uniques: [
    {
      name: "users_email_folded_5c5c2c95",
      properties: ["email"],
      expression: "create unique index \"users_email_folded_5c5c2c95\" on \"users\" (lower(\"email\"))",
    },
    {
      name: "users_username_folded_581bcce5",
      properties: ["username"],
      expression: "create unique index \"users_username_folded_581bcce5\" on \"users\" (lower(\"username\"))",
    },
  ],
  hooks: writeGuard(),
});

export const entities = [
  Comment,
  Event,
  EventParticipant,
  Gift,
  Guest,
  Image,
  Member,
  Note,
  Order,
  Participant,
  Party,
  Pie,
  Post,
  Product,
  Speaker,
  Talk,
  Task,
  Team,
  Usage,
  User,
];
