import { spawn } from 'node:child_process'
import { pbkdf2Sync } from 'node:crypto'
import { once } from 'node:events'
import { type Hex, toHex } from 'viem'
import { HDKey } from 'viem/accounts'
import { StoaError } from '../../sdk/errors.js'
import { foundryBinary } from './foundry.js'
import { atExit } from './signals.js'

/** An Anvil that this process started. */
export interface Anvil {
  url: string
  stop: () => Promise<void>
}

const MNEMONIC = 'test test test test test test test test test test test junk'

let parentKey: HDKey | undefined

/** The key of one of Anvil's ten funded accounts. Everyone knows these keys. */
export function anvilKey(index: number): Hex {
  // BIP-39's seed, which takes viem a tenth of a second for each account.
  parentKey ??= HDKey.fromMasterSeed(pbkdf2Sync(MNEMONIC, 'mnemonic', 2048, 64, 'sha512')).derive("m/44'/60'/0'/0")
  return toHex(parentKey.deriveChild(index).privateKey as Uint8Array)
}

/** Starts Anvil on loopback, by default on a free port. It ends with this process at the latest. */
export async function startAnvil({
  port = 0,
  args = [],
  env = {},
}: {
  port?: number
  args?: readonly string[]
  env?: Record<string, string>
} = {}): Promise<Anvil> {
  const child = spawn(foundryBinary('anvil'), ['--host', '127.0.0.1', '--port', String(port), ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const kill = (): void => void child.kill('SIGKILL')
  const closed = once(child, 'close').finally(atExit(kill))

  let stdout = ''
  let stderr = ''
  child.stderr.on('data', (chunk: Buffer) => {
    stderr += chunk
  })
  const url = await new Promise<string>((resolve, reject) => {
    const listen = (chunk: Buffer): void => {
      stdout += chunk
      const address = /Listening on (\S+)\s/.exec(stdout)?.[1]
      if (address === undefined) return
      child.stdout.off('data', listen).resume()
      resolve(`http://${address}`)
    }
    child.stdout.on('data', listen)
    closed.then(() => reject(new StoaError(`Anvil did not start: ${stderr.trim()}`)), reject)
  })
  return {
    url,
    async stop() {
      kill()
      await closed
    },
  }
}
