import { existsSync } from 'node:fs'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount, quote } from '../../../sdk/format.js'
import { looksLikeIpfsLocation, parseIpfsLocation, parseIpfsUri } from '../../../sdk/metadata/location.js'
import type { Verification } from '../../../sdk/metadata/verify.js'
import { contentHash, contentUri, isOnchain } from '../../../sdk/modules/onchain/location.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import type { Result } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { openReader } from '../../ipfs/open.js'
import { findSeason } from '../find.js'
import { notMirror } from '../not-mirror.js'
import { assertResolves, inspectSound } from '../prepare/verify.js'

type Options = ChainOptions & IpfsOptions & { encoding?: string | undefined }

function report(verified: Verification & { id?: number; name?: string; baseUri: string }): Result {
  const counts = `${formatCount(verified.tokens, 'JSON file')} and ${formatCount(verified.media, 'media link')}`
  const season = verified.id === undefined ? '' : `Season ${verified.id}, ${quote(verified.name)}. `
  return { json: verified, text: `${season}Everything at ${verified.baseUri} resolves: ${counts}.` }
}

function refuseFolder(folder: string | undefined, location: string): void {
  if (folder === undefined) return
  throw new StoaError(`Only a season on chain is compared with a folder, and this is at ${location}`, {
    hint: `\`stoa season build ${folder}\` gives the folder's own location.`,
  })
}

/** An IPFS location needs no chain. */
async function verifyLocation(location: string, options: Options): Promise<Result> {
  const reader = await openReader(options, true, location)
  const folder = await inspectSound(reader, location)
  warnOf(folder.warnings)
  return report({ baseUri: folder.baseUri, ...(await assertResolves(reader, folder)) })
}

/** `stoa season verify` */
export async function runVerify(subject: string, folder: string | undefined, options: Options): Promise<Result> {
  const isContent = subject.startsWith('onchain:')
  if (!isContent && looksLikeIpfsLocation(subject)) {
    refuseFolder(folder, parseIpfsLocation(subject))
    return verifyLocation(subject, options)
  }
  const isFolder = !/^(current|\d+|0x[\da-f]+)$/i.test(subject.trim()) && existsSync(subject)
  if (isFolder && folder === undefined) return runVerify('current', subject, options)

  const connection = await openDiamond(options)
  const season = isContent ? undefined : notMirror(await findSeason(connection, subject), 'metadata')
  if (!season || isOnchain(season.baseUri)) {
    const { verifyOnchain } = await import('../onchain/run-verify.js')
    const baseUri = season?.baseUri ?? contentUri(contentHash(subject.replace(/\/?$/, '/')))
    return verifyOnchain(connection, season ?? { baseUri }, { folder, encoding: options.encoding })
  }
  const { id, name, baseUri } = season
  refuseFolder(folder, baseUri)
  if (!parseIpfsUri(baseUri)) {
    throw new StoaError(`Season ${id} points to ${baseUri}, which is not an ipfs://<cid>/ location.`, {
      hint: 'Publish its metadata to IPFS, and move it there with `stoa season update`.',
    })
  }
  return report({ id, name, baseUri, ...(await assertResolves(await openReader(options, connection.local), season)) })
}
