/** Every bound that the engine enforces. Those that are also settings are their defaults. */
export const LIMITS = {
  /** Bytes in a JSON, form or text body (BODY_LIMIT). */
  bodyBytes: 1024 * 1024,
  /** Bytes in an uploaded file whose schema has no `maxLength` (UPLOAD_LIMIT). */
  uploadBytes: 10 * 1024 * 1024,
  /** Files in one request. */
  uploadFiles: 20,
  /** Fields in one form. */
  formFields: 1000,
  /** Levels of objects and arrays in a body. */
  nestingDepth: 64,
  /** Bad fields listed in one error. */
  reportedProblems: 100,
  /** Characters in a text search. */
  searchLength: 1000,
  /** Rows that a long list holds in memory at a time. */
  listBatch: 1000,
  /** Records that one bulk request creates, changes or deletes, and operations in one JSON Patch. */
  bulkRecords: 1000,
  /** Writes that hooks may start inside each other. */
  hookDepth: 16,
  /** Levels of embedded records in a response. */
  embeddingDepth: 6,
  /** Prepared statements kept for each connection, and compiled variants for each operation. */
  preparedStatements: 500,
  /** Lookups by key that share one query. */
  lookupGroup: 64,
  /** Writes that share one SQLite commit. */
  commitGroup: 64,
  /** Milliseconds that a SQLite query may take on the main thread, and the processes that run the slower ones. */
  inlineReadMs: 5,
  readerProcesses: 3,
  /** Milliseconds for a client to send a whole request (REQUEST_TIMEOUT). */
  requestMs: 30_000,
  /** Milliseconds of those for its headers. */
  headersMs: 10_000,
  /** Milliseconds for one SQL statement (STATEMENT_TIMEOUT). */
  statementMs: 30_000,
  /** Milliseconds to wait for a database connection (CONNECT_TIMEOUT). */
  connectMs: 5000,
  /** Connections that one process keeps to PostgreSQL (DATABASE_POOL_SIZE), and those it opens at once with no pool. */
  poolSize: 10,
  unpooledConnections: 100,
  /** Milliseconds after which an unused connection is closed. */
  idleConnectionMs: 30_000,
  /** Milliseconds for which a database that refuses connections is taken to be waking, and requests wait for it. */
  wakeMs: 2000,
  /** Milliseconds for a connection to show that it is alive. */
  pingMs: 2000,
  /** Times that work is tried when a deadlock or a broken connection has undone it. */
  databaseAttempts: 5,
  /** Milliseconds for which an idle client connection is kept: longer than load balancers keep theirs. */
  keepAliveMs: 75_000,
  /** Bytes of log that may wait for a slow reader. Lines past that are dropped. */
  logBacklogBytes: 8 * 1024 * 1024,
  /** Characters in an Idempotency-Key. */
  idempotencyKeyLength: 255,
  /** Milliseconds that requests in flight get at shutdown (SHUTDOWN_TIMEOUT). */
  shutdownMs: 10_000,
  /** Failed sign-ins for one account name from one address, and the seconds for which they count. */
  signInAttempts: 10,
  signInWindowSeconds: 300,
  /** The highest cost of an imported bcrypt hash. */
  bcryptCost: 15,
  /** Hours for which an Idempotency-Key is remembered. */
  idempotencyHours: 24,
  /** Times that a job runs before it is left as failed. */
  jobAttempts: 5,
  /** Seconds that one attempt at a job may take. */
  jobSeconds: 300,
  /** Jobs that one process runs at a time. */
  jobsAtOnce: 4,
  /** Seconds for which a job stays with a process that has stopped renewing its lease. */
  jobLeaseSeconds: 10,
} as const;
