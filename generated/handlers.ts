// Generated from the contract by `specbound generate`. Do not edit.

import type { HandlersFor, HooksFor, JobsFor, StoredFile, VerifierFor } from 'specbound';

type EventResult = {
  id: number;
  name: string;
  start_time: string | Date;
  end_time: string | Date;
  /** Without it, there is no limit. */
  maximum_attendees?: number | null;
  created_at: string | Date;
  updated_at: string | Date;
};

type ValidationErrorResult = {
  /** One entry for each bad value. */
  detail: ReadonlyArray<{
    /** Where the value is. */
    loc: ReadonlyArray<string | number>;
    msg: string;
    /** Pydantic's name for the fault. */
    type: string;
    /** The limit that was passed. */
    ctx?: { [name: string]: unknown } | null;
  }>;
};

type EventResponse = {
  id: number;
  name: string;
  start_time: string;
  end_time: string;
  /** Without it, there is no limit. */
  maximum_attendees: number | null;
  created_at: string;
  updated_at: string;
};

type EventCreateRequest = {
  name: string;
  start_time: string;
  end_time: string;
  /** Without it, there is no limit. */
  maximum_attendees?: number | null;
};

type ErrorResult = {
  detail: string;
};

type EventFieldsPatch = {
  name?: string | null;
  start_time?: string | null;
  end_time?: string | null;
  /** Without it, there is no limit. */
  maximum_attendees?: number | null;
};

type ParticipantResult = {
  id: number;
  name: string;
  email?: string | null;
  created_at: string | Date;
  updated_at: string | Date;
};

type ParticipantResponse = {
  id: number;
  name: string;
  email: string | null;
  created_at: string;
  updated_at: string;
};

type CostResult = {
  request_tokens: number;
  response_tokens: number;
  request_cost: number;
  response_cost: number;
  total_cost: number;
};

type CostRequestRequest = {
  /** By default, `gpt-3.5` or `gpt-4`. */
  model: string;
  prompt: string;
  response?: string | null;
};

type ImageSizeResult = ReadonlyArray<512 | 1024>;

type GeneratedImageResult = {
  /** The width and the height in pixels, which are the same. */
  size: ImageSizeResult;
  url: string;
};

type ImageSizeRequest = Array<512 | 1024>;

type ImageRequestRequest = {
  model: "tinysd" | "sd1.5";
  prompt: string;
  /** The width and the height in pixels, which are the same. */
  output_size: ImageSizeRequest;
  /** At most 2000 for `tinysd`. */
  num_inference_steps: number;
};

type GeneratedTextResult = {
  request_id: string;
  /** The caller's address. */
  ip?: string | null;
  content: string;
  created_at: string | Date;
  /** In `content`, by cl100k_base. */
  tokens: number;
  /** Of the prompt and the content. A model that is not in `MODEL_PRICES` is free. */
  cost: number;
};

type TextRequestRequest = {
  model: "tinyllama" | "gemma2b";
  prompt: string;
  temperature: number;
  /** Send server-sent events. `Accept: text/event-stream` does the same. */
  stream: boolean;
};

type UsageResult = {
  id: number;
  created_at: string | Date;
  updated_at: string | Date;
  user_id: number;
  request_id: string;
  model: string;
  prompt_tokens: number;
  /** In the generated text. */
  tokens: number;
  cost: number;
};

type UsageResponse = {
  id: number;
  created_at: string;
  updated_at: string;
  user_id: number;
  request_id: string;
  model: string;
  prompt_tokens: number;
  /** In the generated text. */
  tokens: number;
  cost: number;
};

type CardPaymentResult = {
  type: "card";
  /** The payment provider's token, never a card number. */
  card_token: string;
};

type PayPalPaymentResult = {
  type: "paypal";
  paypal_id: string;
};

type PaymentResult = CardPaymentResult | PayPalPaymentResult;

type OrderItemsResult = ReadonlyArray<{
  product_id: number;
  quantity: number;
  /** The product's price when the order was placed. */
  unit_price: number;
}>;

type OrderResult = {
  id: number;
  customer_email: string;
  shipping_address: string;
  payment?: PaymentResult | null;
  created_at: string | Date;
  updated_at: string | Date;
  items: OrderItemsResult;
  status?: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled" | null;
  total_amount: number;
  /** Who placed it. The order outlives their account. */
  user_id?: number | null;
  /** Set by the confirmation job, soon after the order is placed. */
  confirmation_sent_at?: string | Date | null;
};

type CardPaymentResponse = {
  type: "card";
  /** The payment provider's token, never a card number. */
  card_token: string;
};

type PayPalPaymentResponse = {
  type: "paypal";
  paypal_id: string;
};

type PaymentResponse = CardPaymentResponse | PayPalPaymentResponse;

type OrderItemsResponse = Array<{
  product_id: number;
  quantity: number;
  /** The product's price when the order was placed. */
  unit_price: number;
}>;

type OrderResponse = {
  id: number;
  customer_email: string;
  shipping_address: string;
  payment: PaymentResponse | null;
  created_at: string;
  updated_at: string;
  items: OrderItemsResponse;
  status: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled";
  total_amount: number;
  /** Who placed it. The order outlives their account. */
  user_id: number | null;
  /** Set by the confirmation job, soon after the order is placed. */
  confirmation_sent_at: string | null;
};

type CardPaymentRequest = {
  type: "card";
  /** The payment provider's token, never a card number. */
  card_token: string;
};

type PayPalPaymentRequest = {
  type: "paypal";
  paypal_id: string;
};

type PaymentRequest = CardPaymentRequest | PayPalPaymentRequest;

type OrderItemsRequest = Array<{
  product_id: number;
  quantity: number;
}>;

type OrderCreateRequest = {
  customer_email: string;
  shipping_address: string;
  payment?: PaymentRequest | null;
  items: OrderItemsRequest;
};

type CardPaymentPatch = {
  type: "card";
  /** The payment provider's token, never a card number. */
  card_token: string;
};

type PayPalPaymentPatch = {
  type: "paypal";
  paypal_id: string;
};

type PaymentPatch = CardPaymentPatch | PayPalPaymentPatch;

type OrderUpdatePatch = {
  customer_email?: string | null;
  shipping_address?: string | null;
  payment?: PaymentPatch | null;
  status?: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled" | null;
};

type ParticipantCreateRequest = {
  name: string;
  email?: string | null;
};

type ParticipantFieldsPatch = {
  name?: string | null;
  email?: string | null;
};

type PartyResult = {
  party_date: string;
  /** The time of day at the venue, as `19:30` or `19:30:00`. */
  party_time: string;
  invitation: string;
  venue: string;
  created_at: string | Date;
  updated_at: string | Date;
  uuid: string;
};

type PartyResponse = {
  party_date: string;
  /** The time of day at the venue, as `19:30` or `19:30:00`. */
  party_time: string;
  invitation: string;
  venue: string;
  created_at: string;
  updated_at: string;
  uuid: string;
};

type PartyCreateRequest = {
  party_date: string;
  /** The time of day at the venue, as `19:30` or `19:30:00`. */
  party_time: string;
  invitation: string;
  venue: string;
};

type PartyFieldsPatch = {
  party_date?: string | null;
  /** The time of day at the venue, as `19:30` or `19:30:00`. */
  party_time?: string | null;
  invitation?: string | null;
  venue?: string | null;
};

type GiftResult = {
  id: string;
  gift_name: string;
  price: number;
  link?: string | null;
  created_at: string | Date;
  updated_at: string | Date;
  party_id: string;
};

type GiftResponse = {
  id: string;
  gift_name: string;
  price: number;
  link: string | null;
  created_at: string;
  updated_at: string;
  party_id: string;
};

type GiftCreateRequest = {
  gift_name: string;
  price: number;
  link?: string | null;
};

type GiftFieldsPatch = {
  gift_name?: string | null;
  price?: number | null;
  link?: string | null;
};

type GuestResult = {
  id: string;
  name: string;
  attending?: boolean | null;
  created_at: string | Date;
  updated_at: string | Date;
  party_id: string;
};

type GuestResponse = {
  id: string;
  name: string;
  attending: boolean;
  created_at: string;
  updated_at: string;
  party_id: string;
};

type GuestCreateRequest = {
  name: string;
  attending: boolean;
};

type GuestFieldsPatch = {
  name?: string | null;
  attending?: boolean | null;
};

type PieResult = {
  id: number;
  name: string;
  /** Must contain "delicious". */
  description: string;
  /** In one slice. */
  calories: number;
  ingredients?: ReadonlyArray<string> | null;
  created_at: string | Date;
  updated_at: string | Date;
};

type PieResponse = {
  id: number;
  name: string;
  /** Must contain "delicious". */
  description: string;
  /** In one slice. */
  calories: number;
  ingredients: Array<string>;
  created_at: string;
  updated_at: string;
};

type PieCreateRequest = {
  name: string;
  /** Must contain "delicious". */
  description: string;
  /** In one slice. */
  calories: number;
  ingredients: Array<string>;
};

type PieFieldsPatch = {
  name?: string | null;
  /** Must contain "delicious". */
  description?: string | null;
  /** In one slice. */
  calories?: number | null;
  ingredients?: Array<string> | null;
};

type UserPublicResult = {
  id: number;
  username: string;
  name?: string | null;
  /** Where the user's picture is, or the default one. */
  image_path: string;
};

type PostResult = {
  id: number;
  title: string;
  content: string;
  tags?: ReadonlyArray<string> | null;
  created_at: string | Date;
  updated_at: string | Date;
  user_id: number;
  /** A user, as the author of a post or a comment, or as a member of a team. */
  author: UserPublicResult;
  date_posted: string | Date;
};

type UserPublicResponse = {
  id: number;
  username: string;
  name: string | null;
  /** Where the user's picture is, or the default one. */
  image_path: string;
};

type PostResponse = {
  id: number;
  title: string;
  content: string;
  tags: Array<string>;
  created_at: string;
  updated_at: string;
  user_id: number;
  /** A user, as the author of a post or a comment, or as a member of a team. */
  author: UserPublicResponse;
  date_posted: string;
};

type PostCreateRequest = {
  title: string;
  content: string;
  tags: Array<string>;
};

type PostFieldsPatch = {
  title?: string | null;
  content?: string | null;
  tags?: Array<string> | null;
};

type UserPublicResult2 = UserPublicResult;

type CommentResult = {
  id: number;
  content: string;
  created_at: string | Date;
  updated_at: string | Date;
  post_id: number;
  user_id: number;
  /** A user, as the author of a post or a comment, or as a member of a team. */
  author: UserPublicResult2;
  date_posted: string | Date;
};

type UserPublicResponse2 = UserPublicResponse;

type CommentResponse = {
  id: number;
  content: string;
  created_at: string;
  updated_at: string;
  post_id: number;
  user_id: number;
  /** A user, as the author of a post or a comment, or as a member of a team. */
  author: UserPublicResponse2;
  date_posted: string;
};

type CommentCreateRequest = {
  content: string;
};

type CommentFieldsPatch = {
  content?: string | null;
};

type SupplierResult = {
  name: string;
  email: string;
};

type ProductResult = {
  id: number;
  name: string;
  description?: string | null;
  price: number;
  stock?: number | null;
  category?: string | null;
  tags?: ReadonlyArray<string> | null;
  supplier?: SupplierResult | null;
  created_at: string | Date;
  updated_at: string | Date;
  status: "active" | "out_of_stock";
};

type SupplierResponse = {
  name: string;
  email: string;
};

type ProductResponse = {
  id: number;
  name: string;
  description: string | null;
  price: number;
  stock: number;
  category: string;
  tags: Array<string>;
  supplier: SupplierResponse | null;
  created_at: string;
  updated_at: string;
  status: "active" | "out_of_stock";
};

type SupplierRequest = {
  name: string;
  email: string;
};

type ProductCreateRequest = {
  name: string;
  description?: string | null;
  price: number;
  stock: number;
  category: string;
  tags: Array<string>;
  supplier?: SupplierRequest | null;
};

type ProductSummaryResult = {
  id: number;
  name: string;
};

type ProductSummaryResponse = {
  id: number;
  name: string;
};

type SupplierPatch = {
  name: string;
  email: string;
};

type ProductFieldsPatch = {
  name?: string | null;
  description?: string | null;
  price?: number | null;
  stock?: number | null;
  category?: string | null;
  tags?: Array<string> | null;
  supplier?: SupplierPatch | null;
};

type TalkResult = {
  id: number;
  title: string;
  description?: string | null;
  speaker_id: number;
  start_time: string | Date;
  end_time: string | Date;
  created_at: string | Date;
  updated_at: string | Date;
};

type SpeakerResult = {
  id: number;
  name: string;
  bio?: string | null;
  company?: string | null;
  created_at: string | Date;
  updated_at: string | Date;
  talks: ReadonlyArray<TalkResult>;
};

type TalkResponse = {
  id: number;
  title: string;
  description: string | null;
  speaker_id: number;
  start_time: string;
  end_time: string;
  created_at: string;
  updated_at: string;
};

type SpeakerResponse = {
  id: number;
  name: string;
  bio: string | null;
  company: string | null;
  created_at: string;
  updated_at: string;
  talks: Array<TalkResponse>;
};

type SpeakerCreateRequest = {
  name: string;
  bio?: string | null;
  company?: string | null;
};

type SpeakerFieldsPatch = {
  name?: string | null;
  bio?: string | null;
  company?: string | null;
};

type TalkCreateRequest = {
  title: string;
  description?: string | null;
  speaker_id: number;
  start_time: string;
  end_time: string;
};

type TalkFieldsPatch = {
  title?: string | null;
  description?: string | null;
  speaker_id?: number | null;
  start_time?: string | null;
  end_time?: string | null;
};

type TaskResult = {
  id: string;
  title: string;
  description?: string | null;
  completed?: boolean | null;
  created_at: string | Date;
  updated_at: string | Date;
};

type TaskResponse = {
  id: string;
  title: string;
  description: string | null;
  completed: boolean;
  created_at: string;
  updated_at: string;
};

type TaskCreateRequest = {
  title: string;
  description?: string | null;
  completed: boolean;
};

type TaskFieldsPatch = {
  title?: string | null;
  description?: string | null;
  completed?: boolean | null;
};

type TeamResult = {
  id: number;
  name: string;
  created_at: string | Date;
  updated_at: string | Date;
  /** The user who created it. */
  owner_id: number;
};

type TeamResponse = {
  id: number;
  name: string;
  created_at: string;
  updated_at: string;
  /** The user who created it. */
  owner_id: number;
};

type TeamCreateRequest = {
  name: string;
};

type TeamFieldsPatch = {
  name?: string | null;
};

type UserPublicResult3 = UserPublicResult;

type MemberResult = {
  id: number;
  /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
  role?: "viewer" | "editor" | "lead" | null;
  created_at: string | Date;
  updated_at: string | Date;
  team_id: number;
  user_id: number;
  /** A user, as the author of a post or a comment, or as a member of a team. */
  user: UserPublicResult3;
};

type UserPublicResponse3 = UserPublicResponse;

type MemberResponse = {
  id: number;
  /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
  role: "viewer" | "editor" | "lead";
  created_at: string;
  updated_at: string;
  team_id: number;
  user_id: number;
  /** A user, as the author of a post or a comment, or as a member of a team. */
  user: UserPublicResponse3;
};

type MemberCreateRequest = {
  /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
  role: "viewer" | "editor" | "lead";
  user_id: number;
};

type MemberFieldsPatch = {
  /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
  role?: "viewer" | "editor" | "lead" | null;
};

type NoteResult = {
  id: number;
  title: string;
  content?: string | null;
  created_at: string | Date;
  updated_at: string | Date;
  team_id: number;
};

type NoteResponse = {
  id: number;
  title: string;
  content: string;
  created_at: string;
  updated_at: string;
  team_id: number;
};

type NoteCreateRequest = {
  title: string;
  content: string;
};

type NoteFieldsPatch = {
  title?: string | null;
  content?: string | null;
};

type TokenResult = {
  access_token: string;
  token_type: "bearer";
  /** In seconds. */
  expires_in: number;
};

type CredentialsRequest = {
  grant_type?: "password";
  /** The username or the email. */
  username: string;
  password: string;
};

type TokenResponse = {
  access_token: string;
  token_type: "bearer";
  /** In seconds. */
  expires_in: number;
};

type AddressResult = {
  street: string;
  city: string;
  state?: string | null;
  postal_code: string;
  country?: string | null;
};

type PreferencesResult = {
  theme?: "light" | "dark" | null;
  language?: string | null;
  newsletter?: boolean | null;
};

type UserResult = {
  id: number;
  username: string;
  /** Private. */
  email?: string | null;
  /** Two words or more. It is stored in title case. */
  name?: string | null;
  bio?: string | null;
  website?: string | null;
  /** Private. At least 13 years ago. */
  birth_date?: string | null;
  /** Private. */
  phone?: string | null;
  /** Private. */
  addresses?: ReadonlyArray<AddressResult> | null;
  /** Private. */
  preferences?: PreferencesResult | null;
  /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
  role?: "user" | "moderator" | "admin" | null;
  created_at: string | Date;
  updated_at: string | Date;
  /** Where the user's picture is, or the default one. */
  image_path: string;
};

type AddressResponse = {
  street: string;
  city: string;
  state?: string;
  postal_code: string;
  country?: string;
};

type PreferencesResponse = {
  theme?: "light" | "dark";
  language?: string;
  newsletter?: boolean;
};

type UserResponse = {
  id: number;
  username: string;
  /** Private. */
  email?: string;
  /** Two words or more. It is stored in title case. */
  name: string | null;
  bio: string | null;
  website: string | null;
  /** Private. At least 13 years ago. */
  birth_date?: string | null;
  /** Private. */
  phone?: string | null;
  /** Private. */
  addresses?: Array<AddressResponse>;
  /** Private. */
  preferences?: PreferencesResponse;
  /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
  role: "user" | "moderator" | "admin";
  created_at: string;
  updated_at: string;
  /** Where the user's picture is, or the default one. */
  image_path: string;
};

type AddressRequest = {
  street: string;
  city: string;
  state?: string;
  postal_code: string;
  country: string;
};

type PreferencesRequest = {
  theme: "light" | "dark";
  language: string;
  newsletter: boolean;
};

type UserCreateRequest = {
  username: string;
  /** Private. */
  email: string;
  /** Two words or more. It is stored in title case. */
  name?: string | null;
  bio?: string | null;
  website?: string | null;
  /** Private. At least 13 years ago. */
  birth_date?: string | null;
  /** Private. */
  phone?: string | null;
  /** Private. */
  addresses: Array<AddressRequest>;
  /** Private. */
  preferences: PreferencesRequest;
  /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
  role: "user" | "moderator" | "admin";
  password: string;
  /** If it is sent, it must match. It is not stored. */
  confirm_password?: string;
};

type PreferencesPatch = {
  theme?: "light" | "dark" | null;
  language?: string | null;
  newsletter?: boolean | null;
};

type UserUpdatePatch = {
  username?: string | null;
  /** Private. */
  email?: string | null;
  /** Two words or more. It is stored in title case. */
  name?: string | null;
  bio?: string | null;
  website?: string | null;
  /** Private. At least 13 years ago. */
  birth_date?: string | null;
  /** Private. */
  phone?: string | null;
  /** Private. */
  addresses?: Array<AddressRequest> | null;
  /** Private. */
  preferences?: PreferencesPatch | null;
  /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
  role?: "user" | "moderator" | "admin" | null;
  password?: string | null;
  /** If it is sent, it must match. It is not stored. */
  confirm_password?: string | null;
};

type AvatarUploadPatch = {
  /** PNG, JPEG, GIF or WebP, up to 2 MiB. */
  file: StoredFile;
};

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

type CardPaymentInput = {
  type: "card";
  /** The payment provider's token, never a card number. */
  card_token: string;
};

type PayPalPaymentInput = {
  type: "paypal";
  paypal_id: string;
};

type PaymentInput = CardPaymentInput | PayPalPaymentInput;

type OrderItemsInput = ReadonlyArray<{
  product_id: number;
  quantity: number;
  /** The product's price when the order was placed. */
  unit_price: number;
}>;

type SupplierValue = {
  name: string;
  email: string;
};

type SupplierInput = {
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

type AddressInput = {
  street: string;
  city: string;
  state?: string;
  postal_code: string;
  country?: string;
};

type PreferencesInput = {
  theme?: "light" | "dark";
  language?: string;
  newsletter?: boolean;
};

type Operations = {
  /** List events */
  listEvents: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<EventResponse>;
    set: never;
    listed: Resources["Event"]['record'];
    result: ReadonlyArray<EventResult>;
    responses: {
      200: ReadonlyArray<EventResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create an event */
  createEvent: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: EventCreateRequest;
    builtin: EventResponse;
    set: Partial<Resources["Event"]['input']>;
    result: EventResult;
    responses: {
      201: EventResult;
      422: ValidationErrorResult;
    };
  };
  /** Get an event */
  getEvent: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: EventResponse;
    set: never;
    result: EventResult;
    responses: {
      200: EventResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change an event */
  updateEvent: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: EventFieldsPatch;
    builtin: EventResponse;
    set: Partial<Resources["Event"]['input']>;
    result: EventResult;
    responses: {
      200: EventResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete an event */
  deleteEvent: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List an event's participants */
  listEventParticipants: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<ParticipantResponse>;
    set: never;
    listed: Resources["Participant"]['record'];
    result: ReadonlyArray<ParticipantResult>;
    responses: {
      200: ReadonlyArray<ParticipantResult>;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Sign a participant up */
  joinEvent: {
    params: {
      /** The record's id. */
      id: number;
      /** The participant's id. */
      participant_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      409: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Take a participant off an event */
  leaveEvent: {
    params: {
      /** The record's id. */
      id: number;
      /** The participant's id. */
      participant_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Show the forum */
  showForum: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** Shows a note that the account is ready. */
      registered?: boolean;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: never;
    set: never;
    result: string;
    responses: {
      200: string;
      422: ValidationErrorResult;
    };
  };
  /** Post from the forum's form */
  postToForum: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: {
      title: string;
      content: string;
    };
    builtin: never;
    set: never;
    result: void;
    responses: {
      303: void;
      401: string;
      403: ErrorResult;
      422: string;
    };
  };
  /** Sign in from the forum's form */
  signInToForum: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: {
      username: string;
      password: string;
    };
    builtin: never;
    set: never;
    result: void;
    responses: {
      303: void;
      401: string;
      403: ErrorResult;
      422: ValidationErrorResult;
      429: string;
    };
  };
  /** Sign out of the forum */
  signOutOfForum: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: never;
    set: never;
    result: void;
    responses: {
      303: void;
      403: ErrorResult;
    };
  };
  /** Show the form to register */
  showRegistration: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: never;
    set: never;
    result: string;
    responses: {
      200: string;
      429: ErrorResult;
    };
  };
  /** Register from the forum's form */
  registerOnForum: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: {
      username: string;
      email: string;
      password: string;
    };
    builtin: never;
    set: never;
    result: void;
    responses: {
      303: void;
      403: ErrorResult;
      409: string;
      422: string;
    };
  };
  /** Count tokens and price them */
  estimateCost: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: CostRequestRequest;
    builtin: never;
    set: never;
    result: CostResult;
    responses: {
      200: CostResult;
      422: ValidationErrorResult;
    };
  };
  /** Generate an image */
  generateImage: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: ImageRequestRequest;
    builtin: never;
    set: never;
    result: GeneratedImageResult;
    responses: {
      200: GeneratedImageResult;
      401: ErrorResult;
      422: ValidationErrorResult;
      502: ErrorResult;
      503: ErrorResult;
      504: ErrorResult;
    };
  };
  /** Get a generated image */
  getImage: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: never;
    set: never;
    result: never;
    responses: {
      200: never;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Generate text */
  generateText: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TextRequestRequest;
    builtin: never;
    set: never;
    result: GeneratedTextResult;
    responses: {
      200: GeneratedTextResult;
      401: ErrorResult;
      422: ValidationErrorResult;
      502: ErrorResult;
      503: ErrorResult;
      504: ErrorResult;
    };
  };
  /** List the caller's usage */
  listUsage: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<UsageResponse>;
    set: never;
    listed: Resources["Usage"]['record'];
    result: ReadonlyArray<UsageResult>;
    responses: {
      200: ReadonlyArray<UsageResult>;
      401: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List orders */
  listOrders: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the orders with this status. */
      status?: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled";
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<OrderResponse>;
    set: never;
    listed: Resources["Order"]['record'];
    result: ReadonlyArray<OrderResult>;
    responses: {
      200: ReadonlyArray<OrderResult>;
      401: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Place an order */
  createOrder: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: OrderCreateRequest;
    builtin: OrderResponse;
    set: Partial<Resources["Order"]['input']>;
    result: OrderResult;
    responses: {
      201: OrderResult;
      401: ErrorResult;
      409: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get an order */
  getOrder: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: OrderResponse;
    set: never;
    result: OrderResult;
    responses: {
      200: OrderResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change an order */
  updateOrder: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: OrderUpdatePatch;
    builtin: OrderResponse;
    set: Partial<Resources["Order"]['input']>;
    result: OrderResult;
    responses: {
      200: OrderResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete an order */
  deleteOrder: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List participants */
  listParticipants: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<ParticipantResponse>;
    set: never;
    listed: Resources["Participant"]['record'];
    result: ReadonlyArray<ParticipantResult>;
    responses: {
      200: ReadonlyArray<ParticipantResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a participant */
  createParticipant: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: ParticipantCreateRequest;
    builtin: ParticipantResponse;
    set: Partial<Resources["Participant"]['input']>;
    result: ParticipantResult;
    responses: {
      201: ParticipantResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a participant */
  getParticipant: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: ParticipantResponse;
    set: never;
    result: ParticipantResult;
    responses: {
      200: ParticipantResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a participant */
  updateParticipant: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: ParticipantFieldsPatch;
    builtin: ParticipantResponse;
    set: Partial<Resources["Participant"]['input']>;
    result: ParticipantResult;
    responses: {
      200: ParticipantResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a participant */
  deleteParticipant: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List parties */
  listParties: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<PartyResponse>;
    set: never;
    listed: Resources["Party"]['record'];
    result: ReadonlyArray<PartyResult>;
    responses: {
      200: ReadonlyArray<PartyResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a party */
  createParty: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PartyCreateRequest;
    builtin: PartyResponse;
    set: Partial<Resources["Party"]['input']>;
    result: PartyResult;
    responses: {
      201: PartyResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a party */
  getParty: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: PartyResponse;
    set: never;
    result: PartyResult;
    responses: {
      200: PartyResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a party */
  updateParty: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PartyFieldsPatch;
    builtin: PartyResponse;
    set: Partial<Resources["Party"]['input']>;
    result: PartyResult;
    responses: {
      200: PartyResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a party */
  deleteParty: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List gifts */
  listGifts: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<GiftResponse>;
    set: never;
    listed: Resources["Gift"]['record'];
    result: ReadonlyArray<GiftResult>;
    responses: {
      200: ReadonlyArray<GiftResult>;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Create a gift */
  createGift: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: GiftCreateRequest;
    builtin: GiftResponse;
    set: Partial<Resources["Gift"]['input']>;
    result: GiftResult;
    responses: {
      201: GiftResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a gift */
  getGift: {
    params: {
      /** The party's uuid. */
      party_id: string;
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: GiftResponse;
    set: never;
    result: GiftResult;
    responses: {
      200: GiftResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a gift */
  updateGift: {
    params: {
      /** The party's uuid. */
      party_id: string;
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: GiftFieldsPatch;
    builtin: GiftResponse;
    set: Partial<Resources["Gift"]['input']>;
    result: GiftResult;
    responses: {
      200: GiftResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a gift */
  deleteGift: {
    params: {
      /** The party's uuid. */
      party_id: string;
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List guests */
  listGuests: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the guests who are, or are not, coming. */
      attending?: boolean;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<GuestResponse>;
    set: never;
    listed: Resources["Guest"]['record'];
    result: ReadonlyArray<GuestResult>;
    responses: {
      200: ReadonlyArray<GuestResult>;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Create a guest */
  createGuest: {
    params: {
      /** The party's uuid. */
      party_id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: GuestCreateRequest;
    builtin: GuestResponse;
    set: Partial<Resources["Guest"]['input']>;
    result: GuestResult;
    responses: {
      201: GuestResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a guest */
  getGuest: {
    params: {
      /** The party's uuid. */
      party_id: string;
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: GuestResponse;
    set: never;
    result: GuestResult;
    responses: {
      200: GuestResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a guest */
  updateGuest: {
    params: {
      /** The party's uuid. */
      party_id: string;
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: GuestFieldsPatch;
    builtin: GuestResponse;
    set: Partial<Resources["Guest"]['input']>;
    result: GuestResult;
    responses: {
      200: GuestResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a guest */
  deleteGuest: {
    params: {
      /** The party's uuid. */
      party_id: string;
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List pies */
  listPies: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Text in the name, in any letter case. */
      name?: string;
      /** Only the pies that have this ingredient. */
      ingredient?: string;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<PieResponse>;
    set: never;
    listed: Resources["Pie"]['record'];
    result: ReadonlyArray<PieResult>;
    responses: {
      200: ReadonlyArray<PieResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a pie */
  createPie: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PieCreateRequest;
    builtin: PieResponse;
    set: Partial<Resources["Pie"]['input']>;
    result: PieResult;
    responses: {
      201: PieResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a pie */
  getPie: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: PieResponse;
    set: never;
    result: PieResult;
    responses: {
      200: PieResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a pie */
  updatePie: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PieFieldsPatch;
    builtin: PieResponse;
    set: Partial<Resources["Pie"]['input']>;
    result: PieResult;
    responses: {
      200: PieResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a pie */
  deletePie: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List posts */
  listPosts: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the posts that have this tag. */
      tag?: string;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<PostResponse>;
    set: never;
    listed: Resources["Post"]['record'];
    result: ReadonlyArray<PostResult>;
    responses: {
      200: ReadonlyArray<PostResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a post */
  createPost: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PostCreateRequest;
    builtin: PostResponse;
    set: Partial<Resources["Post"]['input']>;
    result: PostResult;
    responses: {
      201: PostResult;
      401: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a post */
  getPost: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: PostResponse;
    set: never;
    result: PostResult;
    responses: {
      200: PostResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Replace a post */
  replacePost: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PostCreateRequest;
    builtin: PostResponse;
    set: Partial<Resources["Post"]['input']>;
    result: PostResult;
    responses: {
      200: PostResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a post */
  updatePost: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: PostFieldsPatch;
    builtin: PostResponse;
    set: Partial<Resources["Post"]['input']>;
    result: PostResult;
    responses: {
      200: PostResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a post */
  deletePost: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List comments */
  listComments: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<CommentResponse>;
    set: never;
    listed: Resources["Comment"]['record'];
    result: ReadonlyArray<CommentResult>;
    responses: {
      200: ReadonlyArray<CommentResult>;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Create a comment */
  createComment: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: CommentCreateRequest;
    builtin: CommentResponse;
    set: Partial<Resources["Comment"]['input']>;
    result: CommentResult;
    responses: {
      201: CommentResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a comment */
  getComment: {
    params: {
      /** The record's id. */
      id: number;
      /** The comment's id. */
      comment_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: CommentResponse;
    set: never;
    result: CommentResult;
    responses: {
      200: CommentResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a comment */
  updateComment: {
    params: {
      /** The record's id. */
      id: number;
      /** The comment's id. */
      comment_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: CommentFieldsPatch;
    builtin: CommentResponse;
    set: Partial<Resources["Comment"]['input']>;
    result: CommentResult;
    responses: {
      200: CommentResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a comment */
  deleteComment: {
    params: {
      /** The record's id. */
      id: number;
      /** The comment's id. */
      comment_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List products */
  listProducts: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the products in this category. */
      category?: string;
      /** Only the products with at least this many in stock. */
      min_stock?: number;
      /** The field to sort by. */
      sort_by?: "id" | "name" | "price" | "stock" | "category" | "created_at";
      /** The direction of the sort. */
      order: "asc" | "desc";
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<ProductResponse>;
    set: never;
    listed: Resources["Product"]['record'];
    result: ReadonlyArray<ProductResult>;
    responses: {
      200: ReadonlyArray<ProductResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a product */
  createProduct: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: ProductCreateRequest;
    builtin: ProductResponse;
    set: Partial<Resources["Product"]['input']>;
    result: ProductResult;
    responses: {
      201: ProductResult;
      422: ValidationErrorResult;
    };
  };
  /** List products by id and name */
  listProductSummaries: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<ProductSummaryResponse>;
    set: never;
    listed: Resources["Product"]['record'];
    result: ReadonlyArray<ProductSummaryResult>;
    responses: {
      200: ReadonlyArray<ProductSummaryResult>;
      422: ValidationErrorResult;
    };
  };
  /** Get a product */
  getProduct: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: ProductResponse;
    set: never;
    result: ProductResult;
    responses: {
      200: ProductResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Replace a product */
  replaceProduct: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: ProductCreateRequest;
    builtin: ProductResponse;
    set: Partial<Resources["Product"]['input']>;
    result: ProductResult;
    responses: {
      200: ProductResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a product */
  updateProduct: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: ProductFieldsPatch;
    builtin: ProductResponse;
    set: Partial<Resources["Product"]['input']>;
    result: ProductResult;
    responses: {
      200: ProductResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a product */
  deleteProduct: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List speakers */
  listSpeakers: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<SpeakerResponse>;
    set: never;
    listed: Resources["Speaker"]['record'];
    result: ReadonlyArray<SpeakerResult>;
    responses: {
      200: ReadonlyArray<SpeakerResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a speaker */
  createSpeaker: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: SpeakerCreateRequest;
    builtin: SpeakerResponse;
    set: Partial<Resources["Speaker"]['input']>;
    result: SpeakerResult;
    responses: {
      201: SpeakerResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a speaker */
  getSpeaker: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: SpeakerResponse;
    set: never;
    result: SpeakerResult;
    responses: {
      200: SpeakerResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a speaker */
  updateSpeaker: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: SpeakerFieldsPatch;
    builtin: SpeakerResponse;
    set: Partial<Resources["Speaker"]['input']>;
    result: SpeakerResult;
    responses: {
      200: SpeakerResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a speaker */
  deleteSpeaker: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      409: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get the stylesheet or the default picture */
  getStaticFile: {
    params: {
      /** The file's name. */
      name: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: never;
    set: never;
    result: string;
    responses: {
      200: string;
      404: ErrorResult;
    };
  };
  /** List talks */
  listTalks: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only this speaker's talks. */
      speaker_id?: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<TalkResponse>;
    set: never;
    listed: Resources["Talk"]['record'];
    result: ReadonlyArray<TalkResult>;
    responses: {
      200: ReadonlyArray<TalkResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a talk */
  createTalk: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TalkCreateRequest;
    builtin: TalkResponse;
    set: Partial<Resources["Talk"]['input']>;
    result: TalkResult;
    responses: {
      201: TalkResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a talk */
  getTalk: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: TalkResponse;
    set: never;
    result: TalkResult;
    responses: {
      200: TalkResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a talk */
  updateTalk: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TalkFieldsPatch;
    builtin: TalkResponse;
    set: Partial<Resources["Talk"]['input']>;
    result: TalkResult;
    responses: {
      200: TalkResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a talk */
  deleteTalk: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List tasks */
  listTasks: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the tasks that are, or are not, done. */
      completed?: boolean;
      /** Text in the title or the description, in any letter case. */
      search?: string;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<TaskResponse>;
    set: never;
    listed: Resources["Task"]['record'];
    result: ReadonlyArray<TaskResult>;
    responses: {
      200: ReadonlyArray<TaskResult>;
      422: ValidationErrorResult;
    };
  };
  /** Create a task */
  createTask: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TaskCreateRequest;
    builtin: TaskResponse;
    set: Partial<Resources["Task"]['input']>;
    result: TaskResult;
    responses: {
      201: TaskResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a task */
  getTask: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: TaskResponse;
    set: never;
    result: TaskResult;
    responses: {
      200: TaskResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Replace a task */
  replaceTask: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TaskCreateRequest;
    builtin: TaskResponse;
    set: Partial<Resources["Task"]['input']>;
    result: TaskResult;
    responses: {
      200: TaskResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a task */
  updateTask: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TaskFieldsPatch;
    builtin: TaskResponse;
    set: Partial<Resources["Task"]['input']>;
    result: TaskResult;
    responses: {
      200: TaskResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a task */
  deleteTask: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Mark a task as done */
  completeTask: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: TaskResponse;
    set: never;
    result: TaskResult;
    responses: {
      200: TaskResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Mark a task as not done */
  reopenTask: {
    params: {
      /** The record's id. */
      id: string;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: TaskResponse;
    set: never;
    result: TaskResult;
    responses: {
      200: TaskResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List teams */
  listTeams: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the teams in which the caller has this role. */
      role?: "viewer" | "editor" | "lead";
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<TeamResponse>;
    set: never;
    listed: Resources["Team"]['record'];
    result: ReadonlyArray<TeamResult>;
    responses: {
      200: ReadonlyArray<TeamResult>;
      401: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Create a team */
  createTeam: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TeamCreateRequest;
    builtin: TeamResponse;
    set: Partial<Resources["Team"]['input']>;
    result: TeamResult;
    responses: {
      201: TeamResult;
      401: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a team */
  getTeam: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: TeamResponse;
    set: never;
    result: TeamResult;
    responses: {
      200: TeamResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a team */
  updateTeam: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: TeamFieldsPatch;
    builtin: TeamResponse;
    set: Partial<Resources["Team"]['input']>;
    result: TeamResult;
    responses: {
      200: TeamResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a team */
  deleteTeam: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List a team's members */
  listMembers: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
      /** Only the members whose username starts with this, in any letter case. */
      username?: string;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<MemberResponse>;
    set: never;
    listed: Resources["Member"]['record'];
    result: ReadonlyArray<MemberResult>;
    responses: {
      200: ReadonlyArray<MemberResult>;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Add a member */
  addMember: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: MemberCreateRequest;
    builtin: MemberResponse;
    set: Partial<Resources["Member"]['input']>;
    result: MemberResult;
    responses: {
      201: MemberResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      409: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a member */
  getMember: {
    params: {
      /** The record's id. */
      id: number;
      /** The member's id. */
      member_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: MemberResponse;
    set: never;
    result: MemberResult;
    responses: {
      200: MemberResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a member's role */
  updateMember: {
    params: {
      /** The record's id. */
      id: number;
      /** The member's id. */
      member_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: MemberFieldsPatch;
    builtin: MemberResponse;
    set: Partial<Resources["Member"]['input']>;
    result: MemberResult;
    responses: {
      200: MemberResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Remove a member */
  removeMember: {
    params: {
      /** The record's id. */
      id: number;
      /** The member's id. */
      member_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List a team's notes */
  listNotes: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<NoteResponse>;
    set: never;
    listed: Resources["Note"]['record'];
    result: ReadonlyArray<NoteResult>;
    responses: {
      200: ReadonlyArray<NoteResult>;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Create a note */
  createNote: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: NoteCreateRequest;
    builtin: NoteResponse;
    set: Partial<Resources["Note"]['input']>;
    result: NoteResult;
    responses: {
      201: NoteResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a note */
  getNote: {
    params: {
      /** The record's id. */
      id: number;
      /** The note's id. */
      note_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: NoteResponse;
    set: never;
    result: NoteResult;
    responses: {
      200: NoteResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a note */
  updateNote: {
    params: {
      /** The record's id. */
      id: number;
      /** The note's id. */
      note_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: NoteFieldsPatch;
    builtin: NoteResponse;
    set: Partial<Resources["Note"]['input']>;
    result: NoteResult;
    responses: {
      200: NoteResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a note */
  deleteNote: {
    params: {
      /** The record's id. */
      id: number;
      /** The note's id. */
      note_id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Sign in */
  signIn: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: CredentialsRequest;
    builtin: TokenResponse;
    set: Partial<Resources["User"]['input']>;
    result: TokenResult;
    responses: {
      200: TokenResult;
      401: ErrorResult;
      422: ValidationErrorResult;
      429: ErrorResult;
    };
  };
  /** List users */
  listUsers: {
    params: Record<never, never>;
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<UserResponse>;
    set: never;
    listed: Resources["User"]['record'];
    result: ReadonlyArray<UserResult>;
    responses: {
      200: ReadonlyArray<UserResult>;
      401: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Register */
  createUser: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: UserCreateRequest;
    builtin: UserResponse;
    set: Partial<Resources["User"]['input']>;
    result: UserResult;
    responses: {
      201: UserResult;
      401: ErrorResult;
      403: ErrorResult;
      409: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get the user who is signed in */
  getMe: {
    params: Record<never, never>;
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: UserResponse;
    set: never;
    result: UserResult;
    responses: {
      200: UserResult;
      401: ErrorResult;
    };
  };
  /** Get a user */
  getUser: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: UserResponse;
    set: never;
    result: UserResult;
    responses: {
      200: UserResult;
      401: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Change a user */
  updateUser: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: UserUpdatePatch;
    builtin: UserResponse;
    set: Partial<Resources["User"]['input']>;
    result: UserResult;
    responses: {
      200: UserResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      409: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Delete a user */
  deleteUser: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Get a user's picture */
  getAvatar: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: never;
    set: never;
    result: never;
    responses: {
      200: never;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Upload a user's picture */
  uploadAvatar: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: AvatarUploadPatch;
    builtin: UserResponse;
    set: Partial<Resources["User"]['input']>;
    result: UserResult;
    responses: {
      200: UserResult;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      413: ErrorResult;
      415: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** Remove a user's picture */
  deleteAvatar: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: Record<never, never>;
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: void;
    set: never;
    result: void;
    responses: {
      204: void;
      401: ErrorResult;
      403: ErrorResult;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
  /** List a user's posts */
  listUserPosts: {
    params: {
      /** The record's id. */
      id: number;
    };
    query: {
      /** How many records to pass over. */
      skip: number;
      /** The most records to return. */
      limit: number;
    };
    headers: Record<never, never>;
    cookies: Record<never, never>;
    body: undefined;
    builtin: Array<PostResponse>;
    set: never;
    listed: Resources["Post"]['record'];
    result: ReadonlyArray<PostResult>;
    responses: {
      200: ReadonlyArray<PostResult>;
      404: ErrorResult;
      422: ValidationErrorResult;
    };
  };
};

/** For each resource: its `key`, its `record`, the part of that which is `stored`, the `input` that writes take, and its `relations`. */
export type Resources = {
  Comment: {
    key: number | string;
    record: {
      id: number;
      content: string;
      created_at: string;
      updated_at: string;
      post_id: number;
      user_id: number;
      date_posted: string;
    };
    stored: Omit<Resources["Comment"]['record'], never>;
    input: {
      id?: number;
      content: string;
      created_at?: string | Date;
      updated_at?: string | Date;
      post_id: number;
      user_id?: number;
      date_posted?: string | Date;
      author?: Partial<Resources["User"]['input']>;
    };
    relations: {
      author: Resources["User"]['record'];
    };
  };
  Event: {
    key: number | string;
    record: {
      id: number;
      name: string;
      start_time: string;
      end_time: string;
      /** Without it, there is no limit. */
      maximum_attendees: number | null;
      created_at: string;
      updated_at: string;
    };
    stored: Omit<Resources["Event"]['record'], never>;
    input: {
      id?: number;
      name: string;
      start_time: string | Date;
      end_time: string | Date;
      /** Without it, there is no limit. */
      maximum_attendees?: number | null;
      created_at?: string | Date;
      updated_at?: string | Date;
      participants?: Array<Partial<Resources["Participant"]['input']>>;
    };
    relations: {
      participants: Array<Resources["Participant"]['record']>;
    };
  };
  Gift: {
    key: string;
    record: {
      id: string;
      gift_name: string;
      price: number;
      link: string | null;
      created_at: string;
      updated_at: string;
      party_id: string;
    };
    stored: Omit<Resources["Gift"]['record'], never>;
    input: {
      id?: string;
      gift_name: string;
      price: number;
      link?: string | null;
      created_at?: string | Date;
      updated_at?: string | Date;
      party_id: string;
    };
    relations: Record<never, never>;
  };
  Guest: {
    key: string;
    record: {
      id: string;
      name: string;
      attending: boolean;
      created_at: string;
      updated_at: string;
      party_id: string;
    };
    stored: Omit<Resources["Guest"]['record'], never>;
    input: {
      id?: string;
      name: string;
      attending?: boolean;
      created_at?: string | Date;
      updated_at?: string | Date;
      party_id: string;
    };
    relations: Record<never, never>;
  };
  Image: {
    key: string;
    record: {
      id: string;
      created_at: string;
      updated_at: string;
      user_id: number;
      file: StoredFile;
    };
    stored: Omit<Resources["Image"]['record'], never>;
    input: {
      id?: string;
      created_at?: string | Date;
      updated_at?: string | Date;
      user_id?: number;
      file: StoredFile;
    };
    relations: Record<never, never>;
  };
  Member: {
    key: number | string;
    record: {
      id: number;
      /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
      role: "viewer" | "editor" | "lead";
      created_at: string;
      updated_at: string;
      team_id: number;
      user_id: number;
    };
    stored: Omit<Resources["Member"]['record'], never>;
    input: {
      id?: number;
      /** A viewer reads. An editor also writes notes. A lead also changes the team and its members. */
      role?: "viewer" | "editor" | "lead";
      created_at?: string | Date;
      updated_at?: string | Date;
      team_id: number;
      user_id: number;
      user?: Partial<Resources["User"]['input']>;
      team?: Partial<Resources["Team"]['input']> | null;
    };
    relations: {
      user: Resources["User"]['record'];
      team: Resources["Team"]['record'] | null;
    };
  };
  Note: {
    key: number | string;
    record: {
      id: number;
      title: string;
      content: string;
      created_at: string;
      updated_at: string;
      team_id: number;
    };
    stored: Omit<Resources["Note"]['record'], never>;
    input: {
      id?: number;
      title: string;
      content?: string;
      created_at?: string | Date;
      updated_at?: string | Date;
      team_id: number;
      team?: Partial<Resources["Team"]['input']> | null;
    };
    relations: {
      team: Resources["Team"]['record'] | null;
    };
  };
  Order: {
    key: number | string;
    record: {
      id: number;
      customer_email: string;
      shipping_address: string;
      payment: PaymentValue | null;
      created_at: string;
      updated_at: string;
      items: OrderItemsValue;
      status: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled";
      /** Who placed it. The order outlives their account. */
      user_id: number | null;
      /** Set by the confirmation job, soon after the order is placed. */
      confirmation_sent_at: string | null;
      total_amount: number;
    };
    stored: Omit<Resources["Order"]['record'], "total_amount">;
    input: {
      id?: number;
      customer_email: string;
      shipping_address: string;
      payment?: PaymentInput | null;
      created_at?: string | Date;
      updated_at?: string | Date;
      items: OrderItemsInput;
      status?: "pending" | "confirmed" | "shipped" | "delivered" | "cancelled";
      /** Who placed it. The order outlives their account. */
      user_id?: number | null;
      /** Set by the confirmation job, soon after the order is placed. */
      confirmation_sent_at?: string | Date | null;
    };
    relations: Record<never, never>;
  };
  Participant: {
    key: number | string;
    record: {
      id: number;
      name: string;
      email: string | null;
      created_at: string;
      updated_at: string;
    };
    stored: Omit<Resources["Participant"]['record'], never>;
    input: {
      id?: number;
      name: string;
      email?: string | null;
      created_at?: string | Date;
      updated_at?: string | Date;
    };
    relations: Record<never, never>;
  };
  Party: {
    key: string;
    record: {
      party_date: string;
      /** The time of day at the venue, as `19:30` or `19:30:00`. */
      party_time: string;
      invitation: string;
      venue: string;
      created_at: string;
      updated_at: string;
      uuid: string;
    };
    stored: Omit<Resources["Party"]['record'], never>;
    input: {
      party_date: string;
      /** The time of day at the venue, as `19:30` or `19:30:00`. */
      party_time: string;
      invitation: string;
      venue: string;
      created_at?: string | Date;
      updated_at?: string | Date;
      uuid?: string;
    };
    relations: Record<never, never>;
  };
  Pie: {
    key: number | string;
    record: {
      id: number;
      name: string;
      /** Must contain "delicious". */
      description: string;
      /** In one slice. */
      calories: number;
      ingredients: Array<string>;
      created_at: string;
      updated_at: string;
    };
    stored: Omit<Resources["Pie"]['record'], never>;
    input: {
      id?: number;
      name: string;
      /** Must contain "delicious". */
      description: string;
      /** In one slice. */
      calories: number;
      ingredients?: ReadonlyArray<string>;
      created_at?: string | Date;
      updated_at?: string | Date;
    };
    relations: Record<never, never>;
  };
  Post: {
    key: number | string;
    record: {
      id: number;
      title: string;
      content: string;
      tags: Array<string>;
      created_at: string;
      updated_at: string;
      user_id: number;
      date_posted: string;
    };
    stored: Omit<Resources["Post"]['record'], never>;
    input: {
      id?: number;
      title: string;
      content: string;
      tags?: ReadonlyArray<string>;
      created_at?: string | Date;
      updated_at?: string | Date;
      user_id?: number;
      date_posted?: string | Date;
      author?: Partial<Resources["User"]['input']>;
    };
    relations: {
      author: Resources["User"]['record'];
    };
  };
  Product: {
    key: number | string;
    record: {
      id: number;
      name: string;
      description: string | null;
      price: number;
      stock: number;
      category: string;
      tags: Array<string>;
      supplier: SupplierValue | null;
      created_at: string;
      updated_at: string;
      status: "active" | "out_of_stock";
    };
    stored: Omit<Resources["Product"]['record'], "status">;
    input: {
      id?: number;
      name: string;
      description?: string | null;
      price: number;
      stock?: number;
      category?: string;
      tags?: ReadonlyArray<string>;
      supplier?: SupplierInput | null;
      created_at?: string | Date;
      updated_at?: string | Date;
    };
    relations: Record<never, never>;
  };
  Speaker: {
    key: number | string;
    record: {
      id: number;
      name: string;
      bio: string | null;
      company: string | null;
      created_at: string;
      updated_at: string;
    };
    stored: Omit<Resources["Speaker"]['record'], never>;
    input: {
      id?: number;
      name: string;
      bio?: string | null;
      company?: string | null;
      created_at?: string | Date;
      updated_at?: string | Date;
      talks?: Array<Partial<Resources["Talk"]['input']>>;
    };
    relations: {
      talks: Array<Resources["Talk"]['record']>;
    };
  };
  Talk: {
    key: number | string;
    record: {
      id: number;
      title: string;
      description: string | null;
      speaker_id: number;
      start_time: string;
      end_time: string;
      created_at: string;
      updated_at: string;
    };
    stored: Omit<Resources["Talk"]['record'], never>;
    input: {
      id?: number;
      title: string;
      description?: string | null;
      speaker_id: number;
      start_time: string | Date;
      end_time: string | Date;
      created_at?: string | Date;
      updated_at?: string | Date;
    };
    relations: Record<never, never>;
  };
  Task: {
    key: string;
    record: {
      id: string;
      title: string;
      description: string | null;
      completed: boolean;
      created_at: string;
      updated_at: string;
    };
    stored: Omit<Resources["Task"]['record'], never>;
    input: {
      id?: string;
      title: string;
      description?: string | null;
      completed?: boolean;
      created_at?: string | Date;
      updated_at?: string | Date;
    };
    relations: Record<never, never>;
  };
  Team: {
    key: number | string;
    record: {
      id: number;
      name: string;
      created_at: string;
      updated_at: string;
      /** The user who created it. */
      owner_id: number;
    };
    stored: Omit<Resources["Team"]['record'], never>;
    input: {
      id?: number;
      name: string;
      created_at?: string | Date;
      updated_at?: string | Date;
      /** The user who created it. */
      owner_id?: number;
      members?: Array<Partial<Resources["Member"]['input']>>;
    };
    relations: {
      members: Array<Resources["Member"]['record']>;
    };
  };
  Usage: {
    key: number | string;
    record: {
      id: number;
      created_at: string;
      updated_at: string;
      user_id: number;
      request_id: string;
      model: string;
      prompt_tokens: number;
      /** In the generated text. */
      tokens: number;
      cost: number;
    };
    stored: Omit<Resources["Usage"]['record'], never>;
    input: {
      id?: number;
      created_at?: string | Date;
      updated_at?: string | Date;
      user_id?: number;
      request_id: string;
      model: string;
      prompt_tokens: number;
      /** In the generated text. */
      tokens: number;
      cost: number;
    };
    relations: Record<never, never>;
  };
  User: {
    key: number | string;
    record: {
      id: number;
      username: string;
      /** Private. */
      email?: string;
      /** Two words or more. It is stored in title case. */
      name: string | null;
      bio: string | null;
      website: string | null;
      /** Private. At least 13 years ago. */
      birth_date?: string | null;
      /** Private. */
      phone?: string | null;
      /** Private. */
      addresses?: Array<AddressValue> | null;
      /** Private. */
      preferences?: PreferencesValue | null;
      /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
      role: "user" | "moderator" | "admin";
      created_at: string;
      updated_at: string;
      avatar: StoredFile | null;
      /** Where the user's picture is, or the default one. */
      image_path: string;
    };
    stored: Omit<Resources["User"]['record'], "image_path">;
    input: {
      id?: number;
      username: string;
      /** Private. */
      email: string;
      /** Two words or more. It is stored in title case. */
      name?: string | null;
      bio?: string | null;
      website?: string | null;
      /** Private. At least 13 years ago. */
      birth_date?: string | null;
      /** Private. */
      phone?: string | null;
      /** Private. */
      addresses?: ReadonlyArray<AddressInput> | null;
      /** Private. */
      preferences?: PreferencesInput | null;
      /** Only an admin sets it. `specbound role USERNAME admin` makes the first one. */
      role?: "user" | "moderator" | "admin";
      created_at?: string | Date;
      updated_at?: string | Date;
      password: string;
      avatar?: StoredFile | null;
      confirm_password?: string;
    };
    relations: Record<never, never>;
  };
};

type Contract = { operations: Operations; resources: Resources; callerId: number };

/** The default export of a handlers file. `Services` is what its `services` function gives. */
export type Handlers<Services = unknown> = HandlersFor<Contract, Services>;
/** What the handler of one operation is called with. */
export type Context<Id extends keyof Operations, Services = unknown> = Parameters<NonNullable<Handlers<Services>[Id]>>[0];
export type Jobs<Services = unknown> = JobsFor<Contract, Services>;
export type Hooks<Services = unknown> = HooksFor<Contract, Services>;
export type Verifier<Services = unknown> = VerifierFor<Contract, Services>;
