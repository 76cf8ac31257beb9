/** What a {@link StoaError} may carry besides its message. */
export interface StoaErrorOptions {
  /** What to do next, as a sentence. */
  hint?: string | undefined
  cause?: unknown
}

/** A failure whose message is written for a person. Every error that this package throws on purpose extends it. */
export class StoaError extends Error {
  override name = 'StoaError'
  readonly hint: string | undefined

  constructor(message: string, options: StoaErrorOptions = {}) {
    super(message, { cause: options.cause })
    this.hint = options.hint
  }
}

/** What to do about anything that a later release made. */
export const UPDATE_HINT = 'Update stoa-seasons.'
