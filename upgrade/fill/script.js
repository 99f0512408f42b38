/** What is asked of a filled database, first by the release and then by the present code. It is plain data. */
export class Script {
  /** Requests, in order. */
  steps = [];
  hasJobs = false;
  /** `{ resource, overlay }`: a resource with hidden data, and the overlay that brings it back. */
  hidden = undefined;

  /** `resources` are the names of those to export. */
  constructor(resources) {
    this.resources = resources;
  }

  /**
   * Adds a request that must get the same answer from both. `status` is what the release has to answer for the step to
   * prove anything, and `until` a text to wait for. These come before every change.
   */
  repeat(request, { status, until } = {}) {
    const step = { request, status, until, isRepeatable: true };
    const firstChange = this.steps.findIndex(({ isRepeatable }) => !isRepeatable);
    this.steps.splice(firstChange === -1 ? this.steps.length : firstChange, 0, step);
  }

  /**
   * Adds a request whose answer has new times, tokens or keys, so that only its status must be the same.
   * `newKey` is `{ path, taken }`: where the answer has a record's key, and the keys that it must not be.
   */
  change(request, { status, newKey } = {}) {
    this.steps.push({ request, status, newKey, isRepeatable: false });
  }

  checkExpectations(answers) {
    for (const [index, { request, status, until }] of this.steps.entries()) {
      const answer = answers[index];
      const hasStatus = status === undefined || answer.status === status;
      const hasText = until === undefined || answer.json?.includes(until);
      if (hasStatus && hasText) continue;
      throw new Error(`The release answered ${request.method} ${request.url} with ${answer.status} ${answer.json}`);
    }
  }
}
