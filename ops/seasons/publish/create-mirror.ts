import { readDiamond } from '../../../sdk/chain/read.js'
import { StoaError } from '../../../sdk/errors.js'
import { quote } from '../../../sdk/format.js'
import { createMirror, planMirror } from '../../../sdk/modules/bridge.js'
import { requireModules } from '../../../sdk/modules/live.js'
import { openWriter, resultOf, write } from '../../chain/change/write.js'
import { hasCode } from '../../chain/code.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import { type Result, table, warn } from '../../cli/output.js'
import { parseAddress } from '../../input/flag-values.js'
import { assertNames } from '../names.js'

/** The flags of `stoa season mirror`. */
export interface MirrorOptions extends WriteOptions {
  name: string
  symbol: string
  minter: string
  /** Creates a mirror although another was created with the same three. */
  force?: boolean | undefined
}

/** `stoa season mirror` */
export async function runMirror(options: MirrorOptions): Promise<Result> {
  const { name, symbol } = options
  assertNames({ name, symbol })
  const minter = parseAddress(options.minter, '--minter')
  const writer = await openWriter(options)
  const { client, diamond } = writer
  await requireModules(client, { diamond, modules: ['erc721', 'bridge'], subject: 'A mirror' })
  const mirror = { diamond, name, symbol, minter }
  const { id, address, edition, twins } = await planMirror(client, mirror)
  const [twin] = twins
  if (twin && !options.force) {
    throw new StoaError(`Season ${twin.id}, at ${twin.address}, was created with this name, symbol and minter.`, {
      hint: 'Nothing was sent. --force creates a second mirror.',
    })
  }
  if (!(await hasCode(writer, minter))) {
    warn(`${minter} has no code on this chain. A bridge mints through its contract.`)
  }

  const rows = [
    ['Address', address],
    ['Minter', `${minter}, which can mint any token there, and in no other season`],
  ]
  const outcome = await write(writer, {
    summary: `Create the mirror ${quote(name)} (${symbol}). It does not become current.\n${table(rows, '  ')}`,
    calls: [createMirror.call({ ...mirror, edition })],
  })
  const blockNumber = outcome.receipts[0]?.blockNumber
  const minedId = blockNumber && (await readDiamond(client, { diamond, blockNumber }, 'seasonIdOf', [address]))
  const json = { id: Number(minedId ?? id), address, kind: 'ERC721Mirror', name, symbol, minter }
  return resultOf(outcome, json, `Season ${json.id}, the mirror ${quote(name)}, is at ${address}.`)
}
