/** A cell that cannot be read, and why. */
export class Unreadable {
  constructor(readonly cause: string) {}
}

/** A choice that one file makes throughout, such as day or month first: stated by a flag, or shown by its own cells. */
export class Convention<Choice extends string> {
  readonly #shown = new Set<Choice>();
  #relied: Choice | undefined;

  constructor(readonly stated: Choice | undefined) {}

  /** Takes note of a cell that can be read in one way only. False if that is not how others have been read. */
  shows(choice: Choice): boolean {
    this.#shown.add(choice);
    return (this.stated ?? this.#relied ?? choice) === choice;
  }

  /** How to read a cell that could be read either way. Undefined if the file does not settle it. */
  settle(usual?: Choice): Choice | undefined {
    if (this.stated) return this.stated;
    const [only = usual, other] = this.#shown;
    this.#relied ??= other ? undefined : only;
    return this.#relied;
  }

  /** Forgets how cells were read while they were only being looked at. */
  restart(): void {
    this.#relied = undefined;
  }
}
