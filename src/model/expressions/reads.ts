/** The properties that an expression reads, and below each the properties that it reads of that. */
export type Reads = Map<string, Reads>;
