import type { Command } from 'commander'
import { action, addCommand } from '../cli/command.js'
import { type Result, table, warn } from '../cli/output.js'
import { type IpfsOptions, withIpfsOptions } from '../ipfs/options.js'

async function upload(dir: string, options: IpfsOptions): Promise<Result> {
  const { openReader, openTarget } = await import('../ipfs/open.js')
  const { uploadBuild } = await import('../publish/upload.js')
  const { assertResolves } = await import('../publish/verify.js')
  const { readBuild } = await import('../season-folder/build-record.js')
  // No chain is involved yet. `season create` is what refuses the local store.
  const target = openTarget(options, true)
  const reader = options.gateway ? await openReader(options, true) : target.reader
  const record = await readBuild(dir)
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

/** Adds `season upload`. */
export function addSeasonUpload(season: Command): void {
  withIpfsOptions(
    addCommand(season, 'upload <dir>', 'pin a built season on IPFS, and read it back', [
      'stoa season upload build/spring',
      'stoa season upload build/spring --ipfs http://127.0.0.1:5001',
      'STOA_IPFS_TOKEN=… stoa season upload build/spring --ipfs pinata --gateway https://example.mypinata.cloud',
    ]),
  ).action(action(upload))
}
