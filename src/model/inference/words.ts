import { anyOf } from './any-of.js';

/*
 * The English words that inference guesses from. Most names are matched in lower case and without separators, so
 * `pagesize` covers `page_size` and `pageSize`; a `SAYS_` pattern is matched against prose. The words about schemas,
 * paths, envelopes and keys decide the names of tables and columns: a change to them can change an existing service's
 * schema.
 *
 * Words that are also read while serving are in `../fields.ts` (passwords) and `../lists.ts` (values of `sort`).
 * Parameters are in `parameter-words.ts`, what stands beside records in `response-words.ts`, and phrases in `prose-words.ts`.
 */

// Names of schemas

/** Dropped from the start of a schema's name to find its record: `NewPet`. */
export const SCHEMA_ROLE_PREFIX =
  /^(new|create|created|update|updated|patch|patched|put|post|add|edit|get|read|public|partial|base|full)$/;
/** Dropped from its end: `PetResponse`. */
export const SCHEMA_ROLE_SUFFIX = anyOf(`
  create creation update patch put post read in out input output request req response resp res body payload dto vo
  schema model entity resource public private base full summary brief short details? view fields data info upsert ref
  db
`);
/** What a framework puts before a schema's name: `EntityModelPet`. */
export const SCHEMA_FRAMEWORK_PREFIX = /^EntityModel(?=[A-Z])/;

// Paths

export type Verb = 'list' | 'get' | 'create' | 'update' | 'delete' | 'me';

/** A segment that names the API or its version, and is skipped. */
export const API_NAMESPACE = /^(api|rest|v\d[\w.]*|\d[\d.-]*)$/i;
/** A parameter that holds the API's version, and picks no record. */
export const VERSION_PARAMETER = /^(api)?version$/;
/** The last segment of a path, where it is a verb and no collection: `/pets/search`. */
export const PATH_VERBS: [RegExp, Verb][] = [
  [/^(list|all|getall|search|find|filter|query|(find|search|filter)by\w+)$/, 'list'],
  [/^(get|getbyid|details?)$/, 'get'],
  [/^(create|add|new)$/, 'create'],
  [/^(update|edit)$/, 'update'],
  [/^(delete|remove)$/, 'delete'],
  [/^(me|self)$/, 'me'],
];
/** A segment, in snake_case, that holds both: `/getAllNotes`. */
export const VERB_THEN_NOUN = /^(get|create|add|update|edit|delete|remove)_(?:all_)?(.+?)(?:_by_id)?$/;
/** What follows the verb in such a segment and names no collection: `/add-ons`. */
export const NOT_A_NOUN = /^ons?$|(^|_)by_/;
/** Starts a segment that names the field to look a record up by: `/users/by-email/{email}`. */
export const LOOKUP_PREFIX = /^(find|get)?by/;
/** Limits what follows to the caller's own records: `/my/orders`. */
export const CALLER_SEGMENT = /^(me|my|mine|self|current(user)?)$/;
/** Says who may call a collection, and not which of its records are meant. */
export const AUDIENCE_SEGMENT =
  /^(admin(istration)?|internal|manage(ment)?|backoffice|staff|secured?|private|protected)$/;
/** With no key after it, stands for the caller too: `/user/bookmarks`. */
export const SINGULAR_CALLER_SEGMENT = /^(user|account|profile|member|myaccount)$/;
/** Says that an operation is for those who look after everybody's records. */
export const PRIVILEGED_SEGMENT = /^((super)?admin(istration|istrator)?|internal|manage(ment)?|backoffice|staff)$/;
/** A list that is worked out from other records, and gets no table. */
export const REPORT_NOUN = /(stat|statistic|metric|analytic|report|summary|suggestion|recommendation|result)$/;
/** Downloads a record's only file, whatever its field is called. */
export const GENERIC_FILE_SEGMENT = /^(|content|download|file|raw|data|blob)$/;

// What an operation does

/** Follows a collection's name in the path of a bulk write. */
export const BULK_SEGMENT = /^(bulk|batch|many|multiple|all)$/;
/** Starts the operationId or the summary of a POST that does more than store its body. */
export const ACTION_VERB = anyOf(`
  search find query list get fetch log login logout sign authenticate authorize verify validate check send resend run
  execute trigger start stop cancel approve reject refresh reset calculate compute convert generate process pay charge
  refund ship buy purchase transfer import export sync translate analy[sz]e predict toggle mark move archive publish
  activate like follow delete remove
`);
/** Starts those of a POST that does store it, and outweighs an `ACTION_VERB`. */
export const STORING_VERB = /^(create|add|new|register|insert|save|store|update)s?$/;
/** Starts those of a POST that makes one more record, though its path ends in a key. */
export const ADDING_VERB = /^(create|add|new|insert|append|submit)s?$/;
/** Anywhere in them, outweighs that and a 201. */
export const CHANGING_VERB = /^(update|upsert|edit|replace|modify|overwrite)s?$/;
/** Speaks for a create where nothing reads the record back. */
export const CREATING_OPERATION_ID = /^(create|add)/i;
/** A path to which a POST creates no record. */
export const UNSTORED_NOUN = /^(login|logout|signin|signout|auth|token|search|query|batch|bulk|webhookevent)$/;
/** A record with such a name may be an order to do something. */
export const ORDER_NOUN = /(action|command|operation|execution|invocation|trigger|run|job|task)$/;
/** An action that is no more than a link. */
export const LINKING_VERB = /^(like|follow|mark)$/;
/** In the path or the operationId of an operation that takes a password, makes it a login. */
export const SIGN_IN_OPERATION = /log_?in|sign_?in|session|token|authenticate/i;

// Envelopes around records

/** A property that wraps one record. */
export const RECORD_WRAPPER = /^(data|result|item|record|payload|response|resource|entity|body|value|content|doc)$/;
/** May stand before the record's own name in a wrapper: `deletedPet`. */
export const WRAPPER_PARTICIPLE = /^(deleted|saved)(?=[A-Z_])/;
/** A property that wraps a list, preferred where a body has several arrays. */
export const LIST_WRAPPER =
  /^(data|results?|items|records|content|rows|list|values?|entries|elements|docs|embedded|payload|(hydra)?member)$/;
/** Takes the record in an envelope that every operation shares. */
export const SHARED_WRAPPER = /^(data|results?|payload)$/;
/** Stands beside a wrapper, and is no field of the record. */
export const ENVELOPE_METADATA = anyOf(`
  meta(data)? links (http|response|result|error)?(status|statuscode|code|message|messages|msg) (is)?success(ful)?
  succeeded ok (is|has)?errors? warnings time(stamp)? (request|trace|correlation)id included jsonapi (api)?version
  path count total pagination
`);
/** May also stand beside a `SHARED_WRAPPER`. */
export const ENVELOPE_PAGING = /^(page|limit|size|offset)/;
/** One such property makes a write's response speak of the request, and not of the record. */
export const ACKNOWLEDGEMENT = /^(message|msg|success|ok|deleted|acknowledged|affected)$/;
/** So does a response that has only these. */
export const BARE_STATUS = /^(status|code|detail|result)$/;

// Keys and references

/** A field that is the key by its name alone. */
export const KEY_NAME = /^(uu|gu|u)?id$/;
/** Like `id`, makes a key of the record's noun: `petUuid`. */
export const UUID_SUFFIX = /(uu|gu|u)id$/;
/** Which field is the key where several are named like one, best first. */
export const PREFERRED_KEYS = ['id', 'uuid', 'guid', 'uid'];
/** A field that `{id}` stands for where none has that name. */
export const SERIAL_KEY_NAME = /^(pk|key|cod(e|igo)|identifier)$/;
/** A natural key that means nothing, so that the server may make it up. */
export const OPAQUE_KEY_NAME = /key|token|ref|number|no$|cod(e|igo)|hash|^pk$|identifier/;
/** A path parameter that is taken for the key, though it is named like no field. */
export const KEY_PARAMETER = /(id|key|pk|number|no|ref|identifier)$/;
/** The field that `{pet}` looks a pet up by, best first. */
export const IDENTIFYING_FIELDS = ['id', 'name', 'slug'];
/** A field by which one record is found, and not a list. */
export const IDENTIFYING_NAME = /(id|key|slug|name|login|handle|email|phone|code|sku|isbn|number|token|ref|reference)$/;
/** The last word of a field that refers to another resource: `speaker_id`. */
export const REFERENCE_SUFFIX = /^(id|uuid|guid)$/;
/** Refers to a record of the same resource: `parent_id`. */
export const PARENT_NOUN = 'parent';
/** A list of a resource's own records that is a tree, and no many-to-many relation. */
export const CHILDREN_PROPERTY = 'children';
/** A field that counts children, with their noun captured: `numComments`, `comment_count`. */
export const CHILD_COUNT = /^(?:(?:num|numberof)(.+)|(.+)count)$/;

/** A key with such a name gives its name to the references to it. */
export const REFERENCE_WORD = /^(ref|reference|sid|gid|pk)$/;
/** Before a key's name, says that it is the key in another system: `external_user_id`. */
export const FOREIGN_QUALIFIER =
  /(^|_)(external|ext|remote|legacy|old|provider|upstream|third_party|payment|transaction)(_|$)/;
/** A key that means something, so that the server cannot make it up. */
export const MEANINGFUL_KEY_NAME = /(slug|name|title|login|email|year|date)$/;
/** A request's schema that names a record which exists: `NestedTagRequest`. */
export const REFERRING_SCHEMA = /^(Nested|Brief|Existing)[A-Z]|[a-z](Ref|Reference|Lookup)(Request)?$/;
/** Makes a list some of the children, whatever their fields: `latest_posts`. */
export const NARROWING_WORD =
  /^(recent|latest|last|newest|top|popular|featured|upcoming|past|overdue|unread|active|pending)$/;
/** In a property's name, says nothing of what it holds: `createLineRequests`. */
export const IDLE_NAME_WORD = /^(create|update|add|new|request|response|dto|input|list|id|is|has|the|initial)$/;

// Timestamps

const WHEN = '(at|on|date|time|datetime|timestamp|ts|utc|ms|atms)?';
/** A field that the server sets on create. */
export const CREATED_STAMP = anyOf(`(date|time)?(created|creation|create|inserted|added)${WHEN}`);
/** A field that the server sets on each change. */
export const UPDATED_STAMP = anyOf(`(date|time)?(last)?(updated|update|modified|modification|changed|edited)${WHEN}`);
/** A Unix time that counts milliseconds, by its name. */
export const MILLISECONDS_NAME = /ms$/;
/** The same, by its description. */
export const SAYS_MILLISECONDS = /\b(milli\w*|ms)\b/;
/** A field too common to show that two paths have the same record. */
export const STAMP_PREFIX = /^(created|updated)/;

// Accounts and owners

/** A field that a person signs in with. */
export const LOGIN_FIELD = /^(username|email|login)$/;
/** The field that holds an account's role. */
export const ROLE_FIELD = /^roles?$/;
/** A flag that an account needs in order to sign in, or a choice of its status that says so. */
export const ACTIVE_FLAG = /^(is)?(account|user|login)?(active|activated|enabled|(non|not|un)(locked|blocked))$/;
/** The opposite. */
export const BARRING_FLAG = anyOf(`
  (is)?(account|user|login)?(inactive|deactivated|disabled|banned|suspended|locked(out)?|blocked)
`);
/** A field whose choices may be such words. */
export const ACCOUNT_STATUS = /^(account|user)?(status|state)$/;
/** A flag that looks as if it makes an admin. */
export const ADMIN_FLAG = /^(is)?(super(user|admin)|(site|sys|system|global)?admin(istrator)?|root)$/;
/** Any other field of an account that says what its holder may do, or what has been checked of them. */
export const PRIVILEGE_FIELD = anyOf(`
  (is)?(staff|moderator|trusted|privileged) is(mod|manager|operator|owner|editor)
  (is|has)?(email|phone|account|identity|kyc)?(verified|confirmed|approved)(email|phone|at|on)?
  (activated|deactivated|disabled|banned|suspended|locked|blocked)(at|on|until)
  (user|account)?(role|permission|privilege|scope|entitlement)(s|ids?|names?)? authorities perms
  (access|permission|privilege|admin|clearance)level
`);
/** The word for a password in a name, which may be run together with others. */
export const PASSWORD_WORD = /password|passwd|passphrase|pwd/;
/** What is left of a name that means the password itself, and no other secret. */
export const BARE_PASSWORD = /^(user|account|login)?(password|passwd|passphrase|pwd|pass|pw)$/;
/** A word beside it that makes it the password to be. */
export const NEW_PASSWORD_WORD = /^new$/;
/** One that makes it the password that is stored now. */
export const PRESENT_PASSWORD_WORD = /^(current|old|existing|previous|present)$/;
/** The same, run together with any other word: `oldpin`. */
export const PRESENT_PASSWORD_PREFIX = /^(current|old)/;
/** One that makes it the same password once more. */
export const REPEATED_PASSWORD_WORD = /^((confirm|repeat|retype)\w*|re|reenter|again|verify|2)$/;
/** One that makes no difference. */
export const IDLE_PASSWORD_WORD = /^(plain|raw|1)$/;
/** The last segment of a path that is there to change a password. */
export const PASSWORD_SEGMENT = /^(change|update|set|reset|new)?(my)?(password|passwd|pwd)(change|update|reset)?$/;
/** A password that is compared or checked, and never stored. */
export const PASSWORD_CONFIRMATION = /confirm|repeat|again|current|old|2$/;
/** A field for which `explain` suggests `x-owner`. */
export const OWNER_FIELD = /^(user|owner|author|creator|createdby)(id|uuid)?$/;
/** The fields that `explain` suggests making a slug from, best first. */
export const SLUG_SOURCES = ['title', 'name'];

// Secrets

/** A property, in snake_case, that holds a credential. */
export const SECRET_NAME = new RegExp(
  '(^|_)(' +
    '(client|api|app|access|auth|refresh)?(secret|token)s?(_(value|hash))?|credentials?|authorization|connection_string|' +
    '(api|app|access|auth|client|secret|private|signing|encryption|master|license|shared|account|ssh)_?keys?' +
    ')$',
);
/** The same, where it may be a number. */
export const SECRET_CODE = /(^|_)(pin|pin_code|passcode|otp|cvv|cvc)$/;
/** A format that says so, whatever the name. */
export const SECRET_FORMAT = /^(password|secret|token|jwt|api-?key|private-?key)$/i;
/** Beside a name and a password, shows that they are for signing in to another system. */
export const REMOTE_ADDRESS_FIELD = /(host|hostname|server|endpoint|dsn)$|^(port|url|uri|baseurl)$/;
