/** Abandons the current line. `start` and `end` index its text. Not an `Error`, whose stack trace is slow to make. */
export class SourceError {
  constructor(
    readonly message: string,
    readonly start: number,
    readonly end: number,
    readonly code = 'syntax',
  ) {}
}

/** Abandons the whole assembly. */
export class LimitError {
  constructor(readonly message: string) {}
}
