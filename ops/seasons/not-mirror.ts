import { StoaError } from '../../sdk/errors.js'
import type { Season } from '../../sdk/types.js'

const CAUSES = {
  mint: 'only its minter, the bridge, mints there',
  current: 'it never becomes current',
  close: 'it is not closed as other seasons are',
  metadata: 'it has no metadata folder: its minter gives each token a URI of its own',
  settings: 'it has no signer, allowlist, times or metadata folder',
}

/** The season, unless it is a mirror, which has no use for what a command is about. */
export function notMirror(season: Season, about: keyof typeof CAUSES): Season {
  if (season.kind !== 'ERC721Mirror') return season
  const update = `stoa season update ${season.id}`
  throw new StoaError(`Season ${season.id} is a mirror, so ${CAUSES[about]}.`, {
    hint: `Only its minter and its royalty can change, with \`${update}\`. \`--minter none\` stops its mints.`,
  })
}
