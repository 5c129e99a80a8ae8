export default {
  jobs: {
    tooMany: "You have {count} jobs waiting already.",
    notFound: "Job not found",
    cancelled: "The job was cancelled.",
    interrupted: "The job was interrupted again and again. Nothing was written.",
  },
  database: {
    down: "The database does not answer.",
    diskFull: "The database's disk is full, so nothing can be saved.",
    readOnly: "The database is read-only at present, so nothing can be saved.",
  },
  tooManyValues: "The request needs more than the limit of {max, number} values in one query.",
  answerTooLarge: "The answer would be larger than the limit of {megabytes} MB. Ask for fewer records at once.",
  outOfMemory:
    "This needs more than the {megabytes, number} MB of memory that Muster has, so nothing was changed. Take fewer records at once, or have the operator raise Node's --max-old-space-size.",
  tryAgain: "{reason} Try again shortly.",
  overShare: "One user may have at most {amount} at once.",
  busy: "Muster is busy. It takes at most {amount} at once.",
  changesRunning: "Other changes are still running.",
  shares: {
    arrivals: "{count, number} requests arriving",
    starts: "{count, number} requests starting",
    reads: "{count, number} reads running",
    writes: "{count, number} writes running",
    streams: "{count, number} live streams",
    memory: "{count, number} MB of large requests and answers",
    pictures: "{count, number} large pictures",
    statements: "{count, number} queries running",
    longTransactions: "{count, number} imports and large changes",
    exports: "{count, number} exports",
  },
  failed: "Something went wrong in Muster. The server's log has the cause.",
} as const;
