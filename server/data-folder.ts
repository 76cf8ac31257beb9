import { mkdirSync, statSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { lock } from 'proper-lockfile'
import * as z from 'zod/mini'
import { readJsonIfAny, writeJsonFile } from '../ops/files/json-file.js'
import { StoaError } from '../sdk/errors.js'
import { parseStored } from '../sdk/stored.js'
import { addressField, countField } from '../sdk/stored-fields.js'
import type { Context } from './context.js'

/** `server.json`: whose data this is, and which process opened it last. */
const schema = z.object({
  version: z.literal(1),
  chainId: countField,
  diamond: addressField,
  host: z.string(),
  pid: countField,
})
type Mark = z.infer<typeof schema>

/** The holder touches its lock this often. */
const TOUCH_MS = 1000

/** Refuses what was stored for another chain or diamond. `what` names the place. */
export function assertOurs(
  { chain }: Context,
  found: { chainId: number; diamond: string },
  what: string,
  hint: string,
): void {
  if (found.chainId === chain.chainId && found.diamond === chain.diamond) return
  const theirs = `the diamond ${found.diamond} on chain ${found.chainId}`
  throw new StoaError(`${what} belongs to ${theirs}, and this is ${chain.diamond} on chain ${chain.chainId}.`, { hint })
}

/** How long a lock must lie untouched to be taken over. A holder that still runs may just be busy. */
function patienceFor(mark: Mark | undefined): number {
  if (mark?.host !== hostname()) return 10_000
  try {
    process.kill(mark.pid, 0)
    return mark.pid === process.pid ? 10_000 : 30_000
  } catch {
    return 2000
  }
}

async function takeLock(context: Context, stale: number, onLost: () => void): Promise<() => Promise<void>> {
  const { data } = context.settings
  const lockfilePath = join(data, 'lock')
  const touched = (): number | undefined => statSync(lockfilePath, { throwIfNoEntry: false })?.mtimeMs
  const first = touched()
  for (;;) {
    try {
      return await lock(data, { lockfilePath, stale, update: TOUCH_MS, onCompromised: onLost })
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== 'ELOCKED') throw cause
      if ((touched() ?? first) !== first) {
        throw new StoaError(`Another server is using the data folder ${data}.`, {
          hint: 'Stop it, or give this one a --data of its own. Servers share only Postgres.',
        })
      }
      await new Promise((resolve) => setTimeout(resolve, 100))
    }
  }
}

/** Makes the data folder this process's alone, until the function that it gives is called. */
export async function openDataFolder(context: Context, onLost: () => void): Promise<() => Promise<void>> {
  const { data } = context.settings
  try {
    mkdirSync(data, { recursive: true, mode: 0o700 })
  } catch (cause) {
    throw new StoaError(`The data folder ${data} cannot be made (${(cause as NodeJS.ErrnoException).code}).`, { cause })
  }
  const path = join(data, 'server.json')
  const stored = readJsonIfAny(path)
  const mark = stored === undefined ? undefined : parseStored(path, 1, schema, stored)
  if (mark)
    assertOurs(context, mark, `The data folder ${data}`, 'Check --rpc-url and --diamond, or give another --data.')

  const release = await takeLock(context, patienceFor(mark), onLost)
  const { chainId, diamond } = context.chain
  writeJsonFile(path, { version: 1, chainId, diamond, host: hostname(), pid: process.pid } satisfies Mark)
  return release
}
