/*
 * The English phrases that inference looks for in what a contract says of an operation. Each is matched against a
 * sentence as `operations/prose.ts` gives it: lower-case words with one space between them, `RECORD` in place of the
 * resource's name, and `STATE` in place of a value of one of its fields. They decide no table and no column.
 */

const pattern = (...alternatives: string[]): RegExp => new RegExp(alternatives.map((one) => `\\b${one}\\b`).join('|'));

/** What follows in a sentence is an example, and says nothing of the operation. */
export const STARTS_EXAMPLE = /\b(e\.g\.|(for )?examples?\b|for instance\b|such as\b).*?([.!?](?=\s|$)|$)/gim;
/** What follows holds only if a request asks for it. */
export const STARTS_OPTION = pattern(
  '(filter\\w*|optional\\w*|pass|passing|use|using|set|setting|specify|provide|supply|if|when|whether)',
);

const READS = '((get|list|find|fetch|read|return|show|view|browse|search|load|give|count)(s|es)?|retrieves?)';
const FILLER = '(a|an|the|all|of|one|only|just|single|specific|list|page|paginated|details|every|currently|for)';
/** A word of any sentence about a read, which therefore names no state. */
export const COMMON_WORD = new RegExp(`^(${READS}|${FILLER}|by|id|in|is|no|not|or|and|to|with|true|false|full)$`);

// The caller's own records

const PERSON = '(user|caller|account|person|member)';
const SIGNED_IN = '(currently )?(authenticated|authorized|logged in|logged|signed in|calling|requesting)';
const CALLER = `(the )?(current ${PERSON}|${SIGNED_IN} ${PERSON}|caller|requester)|the ${SIGNED_IN} \\w+[^s ]`;
const BELONGING = '(of|for|(owned|created|made|written|placed|saved) by|belong(s|ing)? to|associated with)';
const MAKER = '(owner|author|creator)';

export const SAYS_CALLERS_OWN = pattern(
  `^(\\w+ )?(${FILLER} )*(my|your) (\\w+ )?RECORD`,
  `(only|just) (my|your|their) RECORD`,
  `((my|your|their|his|her|s) |^\\w+ )own (\\w+ )?RECORD`,
  `only ((see|view|read|access|edit|change|update|delete) )?(my|your|their) own`,
  `(${CALLER}) (s (\\w+ )?)?RECORD`,
  `RECORD ((that|which|is|are|must|by id) )*${BELONGING} (${CALLER}|me|you)`,
  `RECORD (that |which )?(i|you|${CALLER}) (have |has )?(owns?|created)`,
  `only (the|its|their) (RECORD (s )?)?${MAKER} (\\w+ ){0,4}(can|may|is (allowed|able))`,
  `(only (\\w+ ){0,2}(by|to)|restricted to) (the|its|their) (RECORD (s )?)?${MAKER}`,
  `${MAKER} only$`,
  `must (be (the|its) (RECORD (s )?)?${MAKER}|own)`,
);
/** The same, where nothing in the request names a user. */
export const SAYS_THE_USERS = pattern(
  `^(\\w+ )?(${FILLER} )*user s (\\w+ )?RECORD`,
  `RECORD ((that|which|is|are) )*${BELONGING} the user$`,
);
/** In an operationId: `listMyNotes`, `NotesController_findMine`. */
export const NAMED_CALLERS_OWN = pattern('(my|own) (\\w+ )?RECORD', `${READS} (RECORD )?(mine|my|own)$`);
/** In the description of a 403 or a 404. */
export const SAYS_ANOTHERS = pattern(
  `not (the |an? |its )?(RECORD (s )?)?${MAKER}(?! found)`,
  `not (yours|your (own|RECORD))`,
  `(not|t) own`,
  `not owned by (you|(the )?user|${CALLER})`,
  `(not|t) belong to (you|(the )?user|${CALLER})`,
  `(belongs to|owned by) (another ${PERSON}|a different ${PERSON}|some(one|body) else)`,
  `(another ${PERSON}|some(one|body) else) s RECORD`,
);
/** Outweighs all of those in its sentence. */
export const SAYS_NOT_ONLY = pattern('not (only|just|limited|restricted)', 'including (my|your|their)');

// Reads that show some of the records

const STATES = '(not |non )?STATE( (and |or )?STATE)*';
const LEFT_OUT = '(excluded|hidden|omitted|left out|(not|never) (be )?(returned|shown|listed|included|visible))';
const HAVING = '(that|which|where|with|whose|in|having|marked|as|is|are|has|have|been|a|the|of|to|equals?|FIELD)';

/** In an operationId, where `admin_users_list` is a path and no description. */
export const NAMED_NARROWED = pattern(`${READS} (${FILLER} )*${STATES} RECORD(?! (and|or))`);
export const SAYS_NARROWED = pattern(
  `^(${READS} )?(${FILLER} )*${STATES} RECORD(?! (and|or|first|before|are|is|have|has|can|cannot|will|come|appear))`,
  `(only|just) (${READS} )?(${FILLER} )*${STATES} (RECORD|ones)(?! (have|has|can|carry|include|show))`,
  `(^${READS}|only) (${FILLER} )*(RECORD|those|ones) (${HAVING} )+(currently )?${STATES}(?! (flag|field|first|status of))`,
  `${STATES}( RECORD| ones)? only`,
  `(excluding|excludes?|except|hides|omits) (${FILLER} )*${STATES}`,
  `${STATES}( RECORD| ones)? (are|is|will be|will) ${LEFT_OUT}`,
);
/** Said of a flag, makes the word for its other value. */
export const NEGATING_PREFIXES = ['un', 'in', 'non'];
/** Starts a flag's name, and is no part of the word for it. */
export const FLAG_PREFIX = /^(is|has)$/;
/** A state that `x-soft-delete` leaves out by itself. */
export const DELETED_STATE = /deleted|removed/;

// A PUT that keeps what it is not sent

const FIELDS = '(fields?|propert(y|ies)|attributes?|values?|keys?|parameters?|those|ones|anything)';
const SENT = '(sent|send|provided?|supplied|supply|given|specified|specify|included?|present|passed|pass|submitted)';
const UNSENT = `(omitted|omit|missing|absent|unspecified|unsent|left out|leave out|not ${SENT})`;
const STAY = '(unchanged|untouched|unmodified|kept|keeps?|preserved|retained|retains?|stays?|as (is|they are|it is))';
const CHANGE = '(updat|chang|modif|overwrit|appl)\\w+';
const SENT_FIELDS = `(the )?(${SENT} ${FIELDS}|${FIELDS} ((that|which|are|is|you|were) )*${SENT})`;

export const SAYS_KEEPS_UNSENT = pattern(
  `only ${SENT_FIELDS} ((in|the|request|body|payload|are|is|will|be|get) )*${CHANGE}`,
  `(${CHANGE} only|only ${CHANGE}) ${SENT_FIELDS}`,
  `(${UNSENT} ${FIELDS}|${FIELDS} ((that|which|are|is|you) )*${UNSENT}) ((?!not|and|but)\\w+ ){0,7}(${STAY}|not (be )?${CHANGE})`,
  `^((performs?|does|a|an|this is) )*partial(ly)? updates?(?! (is|are))`,
  `partial updates? (is|are) (supported|allowed)`,
  `(supports|allows) partial updates?`,
  `updates? (\\w+ ){0,2}partially`,
);
export const HINTS_KEEPS_UNSENT = pattern(
  '(partial|partially)',
  '^patch(es)?',
  `merge[sd]? (\\w+ ){0,4}(into|with) (the )?(existing|stored|current)`,
  `(subset|one or more|some|any) (of )?(the |its )?(RECORD (s )?)?(fields|properties|attributes)(?! (that|which|not|are|left))`,
  `(other|remaining) ${FIELDS} (\\w+ ){0,3}${STAY}`,
  `only (send|include|provide) (the )?${FIELDS}`,
  `(send|include|provide) only (the )?${FIELDS}`,
);
/** A sentence that speaks of partial changes only to say that this is not one. */
export const DENIES_PARTIAL = pattern(
  '(use|see|via|with|unlike|prefer|by) (the |a )?patch',
  '(no|not|t|never|cannot|than|of) (\\w+ ){0,2}partial(ly)?',
  'partial(ly)? (\\w+ ){0,3}(not|unsupported|use|rejected)',
);
export const SAYS_RESETS_UNSENT = pattern(
  `${UNSENT} ((?!not|null)\\w+ ){0,6}(reset|cleared|removed|erased|deleted|set to|overwritten)`,
  '(full|complete|entire) replace(ment)?',
  '(fully|completely|entirely) replace[sd]?',
);

// Parameters and fields

/** What a sentence denies. It counts for nothing, as in "seconds, not milliseconds". */
export const DENIED = /\b(not|no|never|without|rather than|instead of|doesn t|isn t) (\w+ ){0,2}\w+/g;
/** Of a page number: the first page is 0. */
export const SAYS_ZERO_BASED = pattern(
  '(zero|0) (based|indexed)',
  '(start|starts|starting|begins?|beginning|count\\w*|number\\w*|index\\w*) (from|at|with) (zero|0)',
  'first page is (zero|0)',
  '^from (zero|0)',
  '0 n',
);
/** Of a filter on text: it matches a part. */
export const SAYS_PARTIAL_MATCH = pattern(
  '(partial|partially|substring|search|searches|searching|fuzzy)',
  'contain(s|ing)? (this|these|the (given|specified|provided|supplied|search|text|string|value|term|word)|(a )?(text|string))',
  '(whose|where) (\\w+ ){1,3}contains?',
  '(^contains|contains$|containing$|contains (match|filter))',
);
/** It may, though the word can also be about something else: "the box that contains it". */
export const HINTS_PARTIAL_MATCH = pattern('contain(s|ing)?');
/** Outweighs both. */
export const SAYS_EXACT_MATCH = pattern('exact(ly)?');
