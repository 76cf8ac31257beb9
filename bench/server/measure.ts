import { fork, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Address, createClient, createTestClient, encodeFunctionData, http } from 'viem'
import { atExit } from '../../ops/process/signals.js'
import { diamondAbi } from '../../sdk/generated/abi.js'
import { serverClient } from '../../sdk/server/client.js'
import { getHoldings } from '../../sdk/tokens/get-holdings.js'
import { STOA } from '../art/measure.js'
import { type FilledChain, SEASONS } from './fill.js'
import { type Asking, type Load, load, runLanes } from './load.js'

const LANES = 16

/** Holdings, read over plain sockets and through the SDK. */
export interface Holdings {
  plain: Load
  sdk: Load
}

/** One server, from an empty database. */
export interface ServerRun extends Holdings {
  readySeconds: number
  restartSeconds: number
  /** The same answer from a server that does no work. */
  bare: Load
  cachedImage: Load
  /** One request at a time. */
  cachedMs: number
  freshMs: number
  megabytes: number
}

function anyone({ accounts }: FilledChain): Address {
  return accounts[Math.floor(Math.random() * accounts.length)] as Address
}

async function warmLoad(url: string, seconds: number, asking: Asking): Promise<Load> {
  await load(url, LANES, seconds / 2, asking)
  return load(url, LANES, seconds, asking)
}

function sdkLoad(seconds: number, read: () => Promise<unknown[]>): Promise<Load> {
  return runLanes(LANES, seconds, () => async () => {
    if ((await read()).length !== SEASONS) throw new Error('Holdings are missing.')
  })
}

/** The alternative: the diamond's `holdingsOf`, on the node. */
export async function measureNode(chain: FilledChain, seconds: number): Promise<Holdings> {
  const call = (account: Address): string => {
    const data = encodeFunctionData({ abi: diamondAbi, functionName: 'holdingsOf', args: [account, 1n, 0n, 0n] })
    return JSON.stringify({
      jsonrpc: '2.0',
      id: 1,
      method: 'eth_call',
      params: [{ to: chain.diamond, data }, 'latest'],
    })
  }
  const calls = Array.from({ length: 5000 }, () => call(anyone(chain)))
  const plain = await warmLoad(chain.url, seconds, {
    next: () => ({ path: '/', json: calls[Math.floor(Math.random() * calls.length)] as string }),
    // A holding is four words.
    isRight: (body) => body.length > SEASONS * 4 * 64,
  })
  const client = createClient({ transport: http(chain.url) })
  return {
    plain,
    sdk: await sdkLoad(seconds, () => getHoldings(client, { diamond: chain.diamond, account: anyone(chain) })),
  }
}

async function measureBare(body: string, seconds: number, asking: Asking): Promise<Load> {
  const child = fork(new URL('bare.js', import.meta.url), [body], { execArgv: [] })
  const forget = atExit(() => child.kill())
  const [{ port }] = await once(child, 'message')
  return warmLoad(`http://127.0.0.1:${port}`, seconds, asking).finally(() => {
    child.kill()
    forget()
  })
}

/** The peak resident memory of a process and of all that it started, added up. Linux only. */
function peakMegabytes(pid: number | string | undefined): number {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean)
  const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1.024e-3
  return children.reduce((sum, child) => sum + peakMegabytes(child), own)
}

async function start(
  cwd: string,
  env: Record<string, string>,
): Promise<{ url: string; pid?: number; seconds: number; stop(): Promise<unknown> }> {
  const startedAt = performance.now()
  const args = [STOA, 'serve', '--port', '0', '--rate-limit', '0', '--log-level', 'warn', '--json']
  const child = spawn(process.execPath, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] })
  const ended = once(child, 'close').finally(atExit(() => child.kill()))
  const { url } = JSON.parse(String(await Promise.race([once(child.stdout, 'data'), ended])))
  while (!(await fetch(`${url}/ready`)).ok) await sleep(100)
  const stop = (): Promise<unknown> => {
    child.kill()
    return ended
  }
  return { url, pid: child.pid, seconds: (performance.now() - startedAt) / 1000, stop }
}

/** Runs `stoa serve` as a user would, with no rate limit. */
export async function measureServer(
  chain: FilledChain,
  cwd: string,
  env: Record<string, string>,
  seconds: number,
): Promise<ServerRun> {
  const variables = { STOA_RPC_URL: chain.url, ...env }
  const { url, pid, seconds: readySeconds, stop } = await start(cwd, variables)
  const api = serverClient({ url })
  const minted = (await api.seasons()).items.reduce((sum, season) => sum + season.minted, 0)
  if (minted !== SEASONS * chain.accounts.length) throw new Error(`Only ${minted} tokens were indexed.`)

  const last = `"seasonId":${SEASONS},`
  const holdings: Asking = {
    next: () => ({ path: `/v1/accounts/${anyone(chain)}/holdings` }),
    isRight: (body) => body.includes(last),
  }
  const plain = await warmLoad(url, seconds, holdings)
  const bare = await measureBare(await (await fetch(url + holdings.next().path)).text(), seconds, holdings)
  const sdk = await sdkLoad(seconds, async () => (await api.holdings({ account: anyone(chain) })).items)

  const image = (query: () => string): Asking => ({
    next: () => ({ path: `/v1/seasons/1/tokens/1/image?${query()}` }),
    isRight: (body) => body.includes('WEBP'),
  })
  const cachedImage = await warmLoad(
    url,
    seconds,
    image(() => ''),
  )
  const cachedMs = (
    await load(
      url,
      1,
      seconds / 2,
      image(() => ''),
    )
  ).medianMs
  // The same picture under a new key each time. Its original is on disk, so the gateway's time is left out.
  let height = 512
  const freshMs = (
    await load(
      url,
      1,
      seconds / 2,
      image(() => `w=512&h=${++height}`),
    )
  ).medianMs

  const megabytes = process.platform === 'linux' ? peakMegabytes(pid) : Number.NaN
  await stop()
  // Without a new block, the index would pass for ready before Ponder had even started.
  await createTestClient({ mode: 'anvil', transport: http(chain.url) }).mine({ blocks: 1 })
  const again = await start(cwd, variables)
  await again.stop()
  return { readySeconds, restartSeconds: again.seconds, plain, bare, sdk, cachedImage, cachedMs, freshMs, megabytes }
}
