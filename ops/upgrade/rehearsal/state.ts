// What a rehearsal reads before and after a cut, through the functions that wallets and apps use.
import { type Address, BaseError, type Hex } from 'viem'
import { getRoleHolders, type RoleHolder } from '../../../sdk/access/get-access.js'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { roleIds } from '../../../sdk/chain/enums.js'
import { readDiamond, readSeason } from '../../../sdk/chain/read.js'
import { inParallel } from '../../../sdk/metadata/in-parallel.js'
import { getSeasons } from '../../../sdk/seasons/get-seasons.js'
import { getHolders, type HolderBalance } from '../../../sdk/tokens/get-holders.js'
import type { AtBlock, Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { progress } from '../../cli/output.js'
import type { Fork } from './fork.js'

/** Something that a cut changed. */
export interface Change {
  /** What declares it: `owner`, `season:2`, `storage:stoa.seasons`. */
  name: string
  detail: string
}

/** What is compared. */
export interface Subjects {
  seasons: Season[]
  roles: RoleHolder[]
  sample: (HolderBalance & { season: Season })[]
  /** How many balances there are, of which `sample` is a part. */
  balances: number
}

/** Values as text, with the name that declares a change to each, by their label. */
export type State = Map<string, { name: string; value: string }>

type Reading = [name: string, label: string, read: () => Promise<unknown>]

/** At most `count` items, spread evenly. */
function spread<Item>(items: readonly Item[], count: number): Item[] {
  const length = Math.min(count, items.length)
  return Array.from({ length }, (_, index) => items[Math.floor((index * items.length) / length)] as Item)
}

/** Finds the seasons, the role holders, and a sample of balances to which each season gives its share. */
export async function findSubjects(connection: DiamondConnection & AtBlock, sampleSize: number): Promise<Subjects> {
  const { client } = connection
  const [seasons, roles] = await Promise.all([getSeasons(client, connection), getRoleHolders(client, connection)])
  const held: Subjects['sample'][] = []
  for (const season of seasons) {
    const onProgress = progress(`Season ${season.id}, blocks read`)
    const holders = await getHolders(client, { ...connection, season: season.address, onProgress })
    held.push(holders.map((holder) => ({ ...holder, season })))
  }
  // The smallest go first, so that what they leave of their share goes to the others.
  let sample: Subjects['sample'] = []
  for (const [index, holders] of held.toSorted((a, b) => a.length - b.length).entries()) {
    sample = sample.concat(spread(holders, Math.ceil((sampleSize - sample.length) / (held.length - index))))
  }
  return { seasons, roles, sample, balances: held.reduce((sum, { length }) => sum + length, 0) }
}

function readingsOf({ client, diamond }: Fork, { seasons, roles, sample }: Subjects): Reading[] {
  const on = { diamond }
  const hasRole = (role: string, account: Address): Promise<boolean> =>
    readDiamond(client, on, 'hasRole', [(roleIds as Record<string, Hex>)[role] ?? (role as Hex), account])
  return [
    ['owner', 'owner()', () => readDiamond(client, on, 'owner', [])],
    ['owner', 'pendingOwner()', () => readDiamond(client, on, 'pendingOwner', [])],
    ['paused', 'paused()', () => readDiamond(client, on, 'paused', [])],
    ['ether', "the diamond's wei", () => client.getBalance({ address: diamond })],
    ['seasons', 'seasonCount()', () => readDiamond(client, on, 'seasonCount', [])],
    ['seasons', 'currentSeason()', () => readDiamond(client, on, 'currentSeason', [])],
    ['seasons', 'seasonImplementation(0)', () => readDiamond(client, on, 'seasonImplementation', [0])],
    ...roles.map(({ role, account }): Reading => ['roles', `${account} is ${role}`, () => hasRole(role, account)]),
    ...seasons.flatMap(({ id, address: season, lastId }): Reading[] => {
      const [name, of, last] = [`season:${id}`, `season ${id}`, BigInt(lastId)]
      return [
        [name, of, () => readDiamond(client, on, 'getSeason', [BigInt(id)])],
        [name, `${of} uri(${last})`, () => readSeason(client, { season }, 'uri', [last])],
        [name, `${of} royaltyInfo`, () => readSeason(client, { season }, 'royaltyInfo', [last, 10_000n])],
        ...(['name', 'symbol', 'contractURI'] as const).map(
          (view): Reading => [name, `${of} ${view}()`, () => readSeason(client, { season }, view, [])],
        ),
      ]
    }),
    ...sample.flatMap(({ season, account, id }) =>
      (['balanceOf', 'hasMinted'] as const).map(
        (view): Reading => [
          'balances',
          `season ${season.id} ${view}(${account}, ${id})`,
          () => readSeason(client, { season: season.address }, view, [account, BigInt(id)]),
        ],
      ),
    ),
  ]
}

/** A value's parts by their paths, so that a change names the one setting that it touched. */
function flatten(label: string, value: unknown): [string, string][] {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    return Object.entries(value).flatMap(([key, part]) => flatten(`${label} ${key}`, part))
  }
  const text = JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? String(part) : part))
  return [[label, typeof value === 'object' ? text : String(value)]]
}

/** A failure of the contract is a value. One of the RPC, both before and after, must not pass for an unchanged one. */
function asValue(error: Error): string {
  const isOfRpc =
    error.cause instanceof BaseError &&
    error.cause.walk((inner) => inner instanceof BaseError && /Request|Timeout/.test(inner.name))
  if (isOfRpc && !(error instanceof ContractError)) throw error
  return `a failure (${error.message})`
}

/** Reads the fork. */
export async function readState(fork: Fork, subjects: Subjects): Promise<State> {
  const readings = readingsOf(fork, subjects)
  const values: unknown[] = []
  await inParallel(readings.length, 8, async (index) => {
    values[index] = await readings[index]?.[2]().catch(asValue)
  })
  const entries = readings.flatMap(([name, label], index) =>
    flatten(label, values[index]).map(([path, value]) => [path, { name, value }] as const),
  )
  return new Map(entries)
}

/** What differs. */
export function changesOf(before: State, after: State): Change[] {
  return [...new Map([...after, ...before])].flatMap(([label, { name }]) => {
    const [was, now] = [before, after].map((state) => state.get(label)?.value ?? 'nothing')
    return was === now ? [] : [{ name, detail: `${label}: ${was} became ${now}` }]
  })
}
