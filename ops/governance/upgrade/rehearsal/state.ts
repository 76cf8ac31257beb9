// What a rehearsal reads before and after a cut, through the functions that wallets and apps use.

import { type Address, BaseError, type Hex } from 'viem'
import { ContractError } from '../../../../sdk/chain/contract-error.js'
import { roleIds } from '../../../../sdk/chain/enums.js'
import { readDiamond, readSeason } from '../../../../sdk/chain/read.js'
import { inParallel } from '../../../../sdk/in-parallel.js'
import type { Fork } from '../../../chain/fork.js'
import { toJson } from '../../../cli/output.js'
import type { ModuleMark } from '../../compile/modules/manifest.js'
import { erc721Readings, moduleReadings, type Reading } from './module-readings.js'
import type { Subjects } from './subjects.js'

/** Something that a cut changed. */
export interface Change {
  /** What declares it: `owner`, `season:2`, `storage:stoa.seasons`. */
  name: string
  detail: string
}

/** What each reading gave: a value, or an `Error` where the contract refused or answered nonsense. */
export type State = { name: string; label: string; value: unknown }[]

function readingsOf(fork: Fork, { seasons, roles, sample }: Subjects): Reading[] {
  const { client, diamond } = fork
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
    ...seasons.flatMap(({ id, address: season, lastId: last }): Reading[] => {
      const [name, of] = [`season:${id}`, `season ${id}`]
      return [
        [name, of, () => readDiamond(client, on, 'getSeason', [id])],
        [name, `${of} uri(${last})`, () => readSeason(client, { season }, 'uri', [last])],
        [name, `${of} royaltyInfo`, () => readSeason(client, { season }, 'royaltyInfo', [last, 10_000n])],
        ...(['name', 'symbol', 'contractURI'] as const).map(
          (view): Reading => [name, `${of} ${view}()`, () => readSeason(client, { season }, view, [])],
        ),
      ]
    }),
    ...sample.filter(({ season }) => season.kind !== 'ERC1155').flatMap((held) => erc721Readings(fork, held)),
    ...sample
      .filter(({ season }) => season.kind === 'ERC1155')
      .flatMap(({ season, account, id }) =>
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

/** A failure of the RPC, both before and after, must not pass for a value that stayed the same. */
function asValue(error: Error): Error {
  const isOfRequest = (inner: unknown): boolean => inner instanceof BaseError && /Request|Timeout/.test(inner.name)
  if (!(error instanceof ContractError) && error.cause instanceof BaseError && error.cause.walk(isOfRequest))
    throw error
  return error
}

/** Reads the fork. `modules` are those that it has both before and after the cut. */
export async function readState(fork: Fork, subjects: Subjects, modules: readonly ModuleMark[]): Promise<State> {
  const readings = [...readingsOf(fork, subjects), ...moduleReadings(fork, subjects, modules)]
  const state: State = []
  await inParallel(readings.length, 8, async (index) => {
    const [name, label, read] = readings[index] as Reading
    state[index] = { name, label, value: await read().catch(asValue) }
  })
  return state
}

function show(value: unknown): string {
  if (value instanceof Error) return `a failure (${value.message})`
  if (typeof value !== 'object') return String(value)
  return toJson(value, 0)
}

const isStruct = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && !Array.isArray(value) && !(value instanceof Error)

/** A line for each part that differs, so that a change names the one setting that it touched. */
function differences(label: string, was: unknown, now: unknown): string[] {
  if (isStruct(was) && isStruct(now))
    return Object.keys(was).flatMap((key) => differences(`${label} ${key}`, was[key], now[key]))
  return show(was) === show(now) ? [] : [`${label}: ${show(was)} became ${show(now)}`]
}

/** What differs. A reading that failed before the cut had no value to lose. */
export function changesOf(before: State, after: State): Change[] {
  return before.flatMap(({ name, label, value }, index) =>
    value instanceof Error ? [] : differences(label, value, after[index]?.value).map((detail) => ({ name, detail })),
  )
}
