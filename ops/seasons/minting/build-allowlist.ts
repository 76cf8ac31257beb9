import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount } from '../../../sdk/format.js'
import type { Allowlist } from '../../../sdk/mint/allowlist.js'
import { PIECES_FORMAT, toPieces } from '../../../sdk/mint/allowlist-pieces.js'
import { progress, type Result, table } from '../../cli/output.js'
import { assertReplaceable, replaceFile } from '../../files/replace-file.js'
import { namesIn, writeWhole } from '../../files/staging.js'
import { isWithin } from '../../input/folder.js'
import { type AllowlistFlags, readAllowlist } from '../../input/mint-files.js'

const ITEMS_A_PART = 5000

/** The allowlist as `JSON.stringify` would indent it, in parts: a long one would not fit in memory twice. */
function* toJsonParts({ tree, values, ...head }: Allowlist): Generator<string> {
  const report = progress('Entries and nodes written')
  let written = 0
  yield JSON.stringify(head, null, 2).slice(0, -2)
  for (const [name, items] of Object.entries({ tree, values })) {
    yield `,\n  "${name}": [`
    for (let at = 0; at < items.length; at += ITEMS_A_PART) {
      const part = items.slice(at, at + ITEMS_A_PART)
      yield `${at > 0 ? ',' : ''}${JSON.stringify([part], null, 2).slice('[\n  ['.length, -'\n  ]\n]'.length)}`
      written += part.length
      report(written, tree.length + values.length)
    }
    yield '\n  ]'
  }
  yield '\n}\n'
}

/** Lets `--pieces` replace only earlier pieces. */
function assertRoomForPieces(folder: string, out: string): void {
  const hint = 'Give --pieces a folder of its own.'
  if (isWithin(resolve(folder), resolve(out))) throw new StoaError(`${out} lies in ${folder}.`, { hint })
  if (!existsSync(folder)) return
  const names = statSync(folder).isDirectory() ? namesIn(folder).sort().join() : folder
  if (names !== '' && names !== 'accounts,index.json,tree') {
    throw new StoaError(`${folder} exists, and is not an allowlist in pieces.`, { hint })
  }
  assertReplaceable(join(folder, 'index.json'), "an allowlist's index", new RegExp(PIECES_FORMAT))
}

async function writePieces(folder: string, allowlist: Allowlist): Promise<void> {
  for (const [path, json] of toPieces(allowlist)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), JSON.stringify(json))
  }
}

/** `stoa allowlist build` */
export async function writeAllowlist(
  list: string,
  { out, pieces, ...flags }: AllowlistFlags & { out: string; pieces?: string },
): Promise<Result> {
  assertReplaceable(out, 'a built allowlist', /"format": ?"standard-v1"/)
  if (pieces !== undefined) assertRoomForPieces(pieces, out)
  const allowlist = await readAllowlist(list, flags)
  replaceFile(out, toJsonParts(allowlist))
  const { root, values } = allowlist
  const rows = [
    ['Root', root],
    ['Proofs', out],
  ]
  if (pieces !== undefined) {
    await writeWhole(pieces, (folder) => writePieces(folder, allowlist))
    rows.push(['For a page', join(pieces, 'index.json')])
  }
  return {
    json: { root, accounts: values.length, out, pieces },
    text: `An allowlist of ${formatCount(values.length, 'account')}.\n${table(rows, '  ')}`,
  }
}
