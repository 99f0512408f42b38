import type { Json, JsonObject } from '../values/json.js';
import type { Hints } from './hints.js';
import type { Place } from './place.js';

export type JsonType = 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';

/** A schema with `$ref` followed, `allOf` flattened and one spelling for each idea. Schemas may form cycles. */
export interface Schema {
  /** The component that this is, if it is one. */
  readonly name: string | undefined;
  /** Every component that went into it. */
  readonly lineage: readonly string[];
  readonly place: Place;
  /** Empty if any type will do. */
  readonly types: readonly JsonType[];
  readonly nullable: boolean;
  readonly format: string | undefined;
  readonly enum: readonly Json[] | undefined;
  readonly default: Json | undefined;
  /** A default of the right type that the rest of the schema forbids. Only a parameter uses it. */
  readonly forbiddenDefault: Json | undefined;
  readonly example: Json | undefined;
  readonly description: string | undefined;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly properties: ReadonlyMap<string, Schema>;
  /** Where each property is written, which is not where its schema is if that is behind a `$ref`. */
  readonly propertyPlaces: ReadonlyMap<string, Place>;
  readonly required: ReadonlySet<string>;
  /** The entries of `x-fields`. */
  readonly unshown: ReadonlyMap<string, Schema>;
  /** `additionalProperties`; undefined if the schema does not say. */
  readonly additional: Schema | false | undefined;
  readonly items: Schema | undefined;
  readonly union: Union | undefined;
  /** Keywords that hold no schema, such as `minimum` and `pattern`, as JSON Schema 2020-12 spells them. */
  readonly bounds: JsonObject;
  /** The rarer keywords that hold schemas, such as `not` and `prefixItems`. */
  readonly applicators: ReadonlyMap<string, Schema | Schema[] | Map<string, Schema>>;
  /** The `x-` keys that speak of this schema as a record. */
  readonly hints: Hints;
  /** The `x-` keys that speak of it as a property: not those of a record that it refers to. */
  readonly fieldHints: Hints;
}

export interface Union {
  readonly keyword: 'oneOf' | 'anyOf';
  readonly branches: readonly Schema[];
  readonly discriminator: { readonly property: string; readonly tags: ReadonlyMap<string, Schema> } | undefined;
}

export interface Parameter {
  readonly name: string;
  readonly in: 'path' | 'query' | 'header' | 'cookie';
  readonly required: boolean;
  readonly schema: Schema;
  /** What separates the items of an array or an object in one value; undefined if each item is a value of its own. */
  readonly separator: string | undefined;
  readonly style: string | undefined;
  /** Whether the value is JSON text, as `content` declares. */
  readonly isJson: boolean;
  readonly description: string | undefined;
  readonly hints: Hints;
  readonly place: Place;
}

export interface Content {
  readonly mediaType: string;
  readonly schema: Schema | undefined;
  /** The media types that each part of a multipart body may have. */
  readonly partTypes: ReadonlyMap<string, string>;
  /** What separates the items of each array in a form that sends them as one value. */
  readonly separators: ReadonlyMap<string, string>;
}

export interface RequestBody {
  readonly required: boolean;
  readonly description: string | undefined;
  readonly contents: readonly Content[];
}

export interface Response {
  /** `200`, `4XX` or `default`. */
  readonly status: string;
  readonly description: string | undefined;
  /** JSON first. */
  readonly contents: readonly Content[];
  readonly headers: readonly Parameter[];
}

export type Method = 'get' | 'put' | 'post' | 'delete' | 'patch' | 'head' | 'options' | 'trace';

export interface SecurityScheme {
  readonly name: string;
  readonly kind: 'bearer' | 'basic' | 'key' | 'other';
  readonly in: 'header' | 'query' | 'cookie';
  /** The header, query parameter or cookie that carries the credential. */
  readonly carrier: string;
}

/** Schemes that must all be met. An empty one lets anybody in. */
export type Requirement = readonly { readonly scheme: SecurityScheme; readonly scopes: readonly string[] }[];

export interface Operation {
  /** The operationId, or one made from the method and the path. */
  readonly id: string;
  readonly method: Method;
  readonly path: string;
  readonly summary: string | undefined;
  readonly description: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly body: RequestBody | undefined;
  readonly responses: readonly Response[];
  /** Alternatives: one must be met. Empty if the operation is open. */
  readonly security: readonly Requirement[];
  readonly hints: Hints;
  readonly place: Place;
}

/** An entry of `x-model`: keys for a resource, whichever schemas it has. */
export interface ModelEntry {
  readonly table: string | undefined;
  readonly collection: string | undefined;
  /** A component that describes its records, though no operation may have it. */
  readonly schema: string | undefined;
  readonly hints: Hints;
  /** The keys for each property. */
  readonly fields: ReadonlyMap<string, Hints>;
  readonly place: Place;
}

export interface Contract {
  readonly file: string;
  /** Every file that was read, overlays too. */
  readonly files: readonly string[];
  readonly overlays: readonly string[];
  readonly title: string;
  /** The user's own document in one piece, as OpenAPI 3. */
  readonly document: JsonObject;
  /** The document that an overlay applies to: in one piece, and still Swagger if it was. */
  readonly written: JsonObject;
  readonly basePath: string;
  /** Sorted by path and method, so that nothing depends on the order of the document. */
  readonly operations: readonly Operation[];
  readonly schemas: ReadonlyMap<string, Schema>;
  readonly securitySchemes: readonly SecurityScheme[];
  readonly hints: Hints;
  readonly model: ReadonlyMap<string, ModelEntry>;
  readonly warnings: readonly string[];
}
