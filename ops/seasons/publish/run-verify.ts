import { StoaError } from '../../../sdk/errors.js'
import { formatCount, quote } from '../../../sdk/format.js'
import { looksLikeIpfsLocation, parseIpfsUri } from '../../../sdk/metadata/location.js'
import type { Verification } from '../../../sdk/metadata/verify.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import type { Result } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { openReader } from '../../ipfs/open.js'
import { findSeason } from '../find.js'
import { notMirror } from '../not-mirror.js'
import { assertResolves, inspectSound } from '../prepare/verify.js'

/** Verifies the metadata that a season points to now, or that at a location, which needs no chain. */
async function verifySeason(
  subject: string,
  options: ChainOptions & IpfsOptions,
): Promise<Verification & { id?: number; name?: string; baseUri: string }> {
  if (looksLikeIpfsLocation(subject)) {
    const reader = await openReader(options, true, subject)
    const folder = await inspectSound(reader, subject)
    warnOf(folder.warnings)
    return { baseUri: folder.baseUri, ...(await assertResolves(reader, folder)) }
  }
  const connection = await openDiamond(options)
  const season = notMirror(await findSeason(connection, subject), 'metadata')
  const { id, name, baseUri } = season
  if (!parseIpfsUri(baseUri)) {
    throw new StoaError(`Season ${id} points to ${baseUri}, which is not an ipfs://<cid>/ location.`, {
      hint: 'Publish its metadata to IPFS, and move it there with `stoa season update`.',
    })
  }
  return { id, name, baseUri, ...(await assertResolves(await openReader(options, connection.local), season)) }
}

/** `stoa season verify` */
export async function runVerify(subject: string, options: ChainOptions & IpfsOptions): Promise<Result> {
  const verified = await verifySeason(subject, options)
  const counts = `${formatCount(verified.tokens, 'JSON file')} and ${formatCount(verified.media, 'media link')}`
  const season = verified.id === undefined ? '' : `Season ${verified.id}, ${quote(verified.name)}. `
  return { json: verified, text: `${season}Everything at ${verified.baseUri} resolves: ${counts}.` }
}
