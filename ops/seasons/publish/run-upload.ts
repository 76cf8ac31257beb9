import type { ChainOptions, SendOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import { type Result, table, warn } from '../../cli/output.js'
import { openReader, openTarget } from '../../ipfs/open.js'
import { readBuild, readContent } from '../build/build-record.js'
import { uploadBuild } from '../prepare/upload.js'
import { assertResolves } from '../prepare/verify.js'

/** `stoa season upload` */
export async function runUpload(dir: string, options: IpfsOptions & ChainOptions & SendOptions): Promise<Result> {
  const record = await readBuild(dir)
  if (record.storage === 'onchain') {
    return (await import('../onchain/run-upload.js')).uploadOnchain(dir, readContent(dir, record), options)
  }
  // No chain is involved yet. `season create` is what refuses the local store.
  const target = openTarget(options, true)
  const reader = options.gateway ? await openReader(options, true) : target.reader
  const { tokens, firstId, imagesCid, metadataCid, baseUri } = record
  const uploads = await uploadBuild(dir, record, target)
  if (reader) await assertResolves(reader, { baseUri, firstId, tokenCount: tokens })
  else warn(`${target.name} lists the upload, but it was not read back. Give --gateway to check it now.`)

  const rows = uploads.map(({ part, cid, uploaded }) => [part, cid, uploaded ? 'uploaded' : 'already pinned'])
  const checked = reader ? ['Every token was read back.'] : []
  return {
    json: { target: target.name, imagesCid, metadataCid, baseUri, uploads, verified: reader !== undefined },
    text: [`On ${target.name}:`, table(rows, '  '), ...checked, `Next: stoa season create ${baseUri}`].join('\n'),
  }
}
