import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { inParallel } from '../../sdk/in-parallel.js'
import { rewardsClient } from '../../sdk/rewards/client.js'
import { REPORT_MEMORY, STOA } from '../art/measure.js'
import { type BenchChain, PAYER_KEY, SIGNER_KEY, walletOf } from './chain.js'

/** One run of the server. */
export interface ServerRun {
  seconds: number
  /** Until the last request was answered. */
  acceptSeconds: number
  megabytes: number
  /** What the server's process used in that time. */
  cpuSeconds: number
}

const API_KEY = 'the-token-of-the-benchmark'
const CONNECTIONS = 64

/** One request for each reward. `fetch` would take more of the machine than the server does. */
async function requestAll(url: string, count: number): Promise<void> {
  const agent = new Agent({ keepAlive: true })
  await inParallel(count, CONNECTIONS, async (n) => {
    const headers = { authorization: `Bearer ${API_KEY}`, 'content-type': 'application/json', 'idempotency-key': n }
    const sent = request(`${url}/v1/rewards`, { method: 'POST', agent, headers })
    const [response] = await once(
      sent.end(JSON.stringify({ person: `user-${n}`, account: walletOf(n), ids: [1] })),
      'response',
    )
    const body = await text(response)
    if (response.statusCode !== 201) throw new Error(`Reward ${n} was refused: ${body}`)
  })
  agent.destroy()
}

/** Times `stoa serve`, with its default settings, from the first request until it calls the last reward delivered. */
export async function runServer(
  chain: BenchChain,
  cwd: string,
  count: number,
  databaseUrl?: string,
): Promise<ServerRun> {
  const env = {
    STOA_RPC_URL: chain.url,
    STOA_API_KEY: API_KEY,
    STOA_SIGNER_KEY: SIGNER_KEY,
    STOA_PRIVATE_KEY: PAYER_KEY,
    ...(databaseUrl && { STOA_DATABASE_URL: databaseUrl, STOA_SECRET: API_KEY }),
  }
  const args = ['--import', REPORT_MEMORY, STOA, 'serve', '--no-index', '--port', '0', '--json']
  const child = spawn(process.execPath, args, { cwd, env })
  let log = ''
  child.stderr.on('data', (chunk: Buffer) => {
    log = `${log}${chunk}`.slice(-10_000)
  })
  const closed = once(child, 'close')
  const died = closed.then(() => Promise.reject(new Error(`The server ended:\n${log}`)))

  async function measure(): Promise<Omit<ServerRun, 'megabytes'>> {
    const { url } = JSON.parse(String((await once(child.stdout, 'data'))[0])) as { url: string }
    const client = rewardsClient({ url, apiKey: API_KEY })
    const has = async (status: 'queued' | 'sent'): Promise<boolean> =>
      (await client.list({ status, limit: 1 })).items.length > 0
    const cpu = async (): Promise<number> =>
      Number(/^process_cpu_seconds_total (.*)/m.exec(await (await fetch(`${url}/metrics`)).text())?.[1])
    const [cpuBefore, start] = [await cpu(), performance.now()]
    await requestAll(url, count)
    const acceptSeconds = (performance.now() - start) / 1000
    while ((await has('queued')) || (await has('sent'))) await sleep(100)
    const seconds = (performance.now() - start) / 1000
    const { counts } = await client.status()
    if (counts.delivered !== count) throw new Error(`Not all were delivered: ${JSON.stringify(counts)}`)
    return { seconds, acceptSeconds, cpuSeconds: (await cpu()) - cpuBefore }
  }

  const times = await Promise.race([measure(), died]).finally(() => child.kill())
  await closed
  return { ...times, megabytes: (Number(/peak (\d+)/.exec(log)?.[1]) * 1024) / 1e6 }
}
