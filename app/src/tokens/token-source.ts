import type { SeasonSettings, TokenSet } from '../../../sdk/index.js'

/** As much of a season as showing its tokens needs. A folder that is not yet a season has it too. */
export type TokenSource = Pick<SeasonSettings, 'baseUri' | 'firstId' | 'tokenCount'> & {
  sets: readonly TokenSet[]
  /** The season's, if it is one. */
  id?: number
}

export function sizeOf({ from, to }: TokenSet): number {
  return to - from + 1
}
