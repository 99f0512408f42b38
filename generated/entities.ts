// Generated from the contract by `specbound generate`. Do not edit.

import type * as orm from '@mikro-orm/core';
import type { StoredFile } from 'specbound';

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
}
export const Comment: orm.EntityName<Comment> = "Comment";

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
}
export const Event: orm.EntityName<Event> = "Event";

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
}
export const Gift: orm.EntityName<Gift> = "Gift";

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
}
export const Guest: orm.EntityName<Guest> = "Guest";

export interface Image {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "created_at" | "updated_at" | "user_id" | "user";
  id: string;
  created_at: Date;
  updated_at: Date;
  user_id: number;
  file: StoredFile;
  user: User;
}
export const Image: orm.EntityName<Image> = "Image";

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
}
export const Order: orm.EntityName<Order> = "Order";

export interface Participant {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "email" | "created_at" | "updated_at";
  id: number;
  name: string;
  email: string | null;
  created_at: Date;
  updated_at: Date;
  events: orm.Collection<Event>;
}
export const Participant: orm.EntityName<Participant> = "Participant";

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
}
export const Party: orm.EntityName<Party> = "Party";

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
}
export const Pie: orm.EntityName<Pie> = "Pie";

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
}
export const Post: orm.EntityName<Post> = "Post";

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
}
export const Product: orm.EntityName<Product> = "Product";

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
}
export const Speaker: orm.EntityName<Speaker> = "Speaker";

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
}
export const Talk: orm.EntityName<Talk> = "Talk";

export interface Task {
  [orm.PrimaryKeyProp]?: "id";
  [orm.OptionalProps]?: "id" | "description" | "completed" | "created_at" | "updated_at";
  id: string;
  title: string;
  description: string | null;
  completed: boolean;
  created_at: Date;
  updated_at: Date;
}
export const Task: orm.EntityName<Task> = "Task";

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
}
export const Usage: orm.EntityName<Usage> = "Usage";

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
}
export const User: orm.EntityName<User> = "User";
