/*
 * Some guesses store a resource in another way than an earlier release did. What a database already holds outranks such
 * a guess, so each comes with a claim: a question for the database.
 */

export type Holding =
  /** A column of this kind has values, and is a reference or is none. */
  | { readonly is: 'values'; readonly field: string; readonly kind: string; readonly isReference: boolean }
  /** There are rows, and this field is their key, which the database counts up or does not. */
  | { readonly is: 'key'; readonly field: string; readonly counts: boolean }
  /** There are rows, and no column for this field. */
  | { readonly is: 'rows-without'; readonly field: string }
  /** Two rows have the same value, and with `within` the same one of that field too. */
  | { readonly is: 'duplicates'; readonly field: string; readonly within?: string }
  | { readonly is: 'rows' };

export interface Claim {
  readonly resource: string;
  readonly table: string;
  readonly holding: Holding;
}

export const claimId = (claim: Claim): string => JSON.stringify(claim);
