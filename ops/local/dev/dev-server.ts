import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { RunningServer } from '../../../server/start.js'
import { showSecret } from '../../cli/secrets.js'
import { anvilKey } from '../../process/anvil.js'
import { atExit } from '../../process/signals.js'
import type { LocalStack } from '../stack.js'

/** Which of Anvil's accounts signs rewards, and which pays for them. */
export const SIGNER = 6
const PAYER = 7

/** The server of `stoa dev`. */
export interface DevServer extends RunningServer {
  /** Any page in a browser can call a port on this machine, so even here it is random. */
  apiKey: string
}

/** Starts the server with delivery, on data that goes with the process, as the chain does. */
export async function startDevServer(stack: LocalStack, cwd: string, port: number, appUrl: string): Promise<DevServer> {
  const { startServer } = await import('../../../server/start.js')
  const data = mkdtempSync(join(tmpdir(), 'stoa-dev-server-'))
  atExit(() => rmSync(data, { recursive: true, force: true, maxRetries: 3 }))
  const apiKey = randomBytes(16).toString('hex')
  const server = await startServer({
    rpcUrl: stack.rpcUrl,
    gateway: stack.gatewayUrl,
    ensRpcUrl: process.env.STOA_ENS_RPC_URL,
    logLevel: process.env.STOA_LOG_LEVEL || 'warn',
    port: String(port),
    env: { STOA_API_KEY: apiKey, STOA_SIGNER_KEY: anvilKey(SIGNER), STOA_PRIVATE_KEY: anvilKey(PAYER) },
    cwd,
    data,
    appUrl,
  })
  // The server hides its key from all output, and this one is for the person to copy.
  showSecret(apiKey)
  return { ...server, apiKey }
}

function curl({ url, apiKey }: DevServer, route: string, key: string, body: object): string {
  const headers = [`Authorization: Bearer ${apiKey}`, `Idempotency-Key: ${key}`, 'Content-Type: application/json']
  return `curl ${url}${route} ${headers.map((header) => `-H '${header}'`).join(' ')} -d '${JSON.stringify(body)}'`
}

/** The call that rewards a person, to paste into a shell. */
export function rewardExample(server: DevServer): string {
  return curl(server, '/v1/rewards', 'first', { person: 'ada', set: 'Lotus' })
}

/** The call that opens the first lotus of the season on chain. */
export function levelExample(server: DevServer): string {
  return curl(server, '/v1/levels', 'grow', { seasonId: 3, tokenId: 1, level: 30 })
}
