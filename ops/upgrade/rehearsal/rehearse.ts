import type { Address, Hex } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { StoaError } from '../../../sdk/errors.js'
import type { Season } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { parseCount } from '../../chain/flag-values.js'
import { deterministicAddress, deterministicCall, hasCode } from '../../deploy/deterministic.js'
import { type Cut, cutCall } from '../cut.js'
import type { Survey } from '../plan.js'
import { withChanges } from '../routes.js'
import { type Actor, type Execution, execute } from './execute.js'
import { type Fork, withFork } from './fork.js'
import { initEffects } from './init-effects.js'
import { COLLECTOR, type MintTrial, tryMints } from './mints.js'
import { assertRoutes, cutOnceMore } from './routing.js'
import { type Change, changesOf, findSubjects, readState, type Subjects } from './state.js'
import { tryAsStranger } from './strangers.js'

/** The flags of a rehearsal. */
export interface RehearsalOptions {
  /** How many balances to compare. */
  sample?: string | undefined
  /** The names of changes that are meant, besides those that the init declares. */
  expect?: readonly string[] | undefined
}

/** A rehearsal that passed. */
export interface Rehearsal extends Execution {
  blockNumber: number
  compared: { seasons: number; roleHolders: number; balances: number; ofBalances: number }
  /** All declared. */
  changes: Change[]
  mints: MintTrial[]
  triedAsStranger: number
}

const DEFAULT_SAMPLE = '200'

/** Runs a step after which, if it fails, there is nothing more to learn. */
async function must<Value>(what: string, step: Promise<Value>): Promise<Value> {
  try {
    return await step
  } catch (cause) {
    const { message, hint } = cause as StoaError
    throw new StoaError(`The rehearsal failed: ${what}. ${message}`, { hint, cause })
  }
}

/** The mints that fail after the cut, and did not before it. It ends the fork's use, by going back to `beforeCut`. */
async function brokenMints(fork: Fork, beforeCut: Hex, after: MintTrial[], current?: Season): Promise<Change[]> {
  if (after.every(({ failure }) => !failure)) return []
  await fork.anvil.revert({ id: beforeCut })
  const before = await tryMints(fork, await readDiamond(fork.client, fork, 'owner', []), current)
  return after
    .filter(({ failure }, index) => failure && !before[index]?.failure)
    .map(({ where, failure }) => ({ name: 'mint', detail: `a mint in ${where} no longer works: ${failure}` }))
}

function refuse(failures: readonly string[], changes: readonly Change[], declared: readonly string[]): void {
  const allowed = declared.map((name) => name.trim().toLowerCase())
  const undeclared = changes.filter(
    ({ name }) => !allowed.includes(name.toLowerCase()) && !allowed.includes(name.replace(/^season:.*/, 'season:all')),
  )
  const names = [...new Set(undeclared.map(({ name }) => name))]
  const lines = names.flatMap((name) => {
    const [first, ...more] = undeclared.filter((change) => change.name === name).map(({ detail }) => detail)
    const shown = [first, ...more.slice(0, 4), ...(more.length > 4 ? [`and ${more.length - 4} more`] : [])]
    return shown.map((detail) => `Undeclared change to ${name}: ${detail}`)
  })
  if (lines.length + failures.length === 0) return
  const hint = `If that is meant, declare it under "changes" of the init in diamond.json, or with --expect ${names.join(',')}`
  throw new StoaError(`The rehearsal failed:${[...lines, ...failures].map((line) => `\n  ${line}`).join('')}`, {
    hint: names.length > 0 ? hint : undefined,
  })
}

interface Stage extends Survey {
  cut: Cut
  actor: Actor
  subjects: Subjects
}

async function run(
  fork: Fork,
  { build, known, cut, actor, subjects }: Stage,
  expected: readonly string[],
): Promise<Omit<Rehearsal, 'blockNumber' | 'compared'>> {
  const readOwner = (): Promise<Address> => readDiamond(fork.client, fork, 'owner', [])
  for (const { name, bytecode } of cut.contracts) {
    if (await hasCode(fork, deterministicAddress(bytecode))) continue
    await must(`${name} cannot be deployed`, fork.send(COLLECTOR, deterministicCall(bytecode)))
  }
  const before = await readState(fork, subjects)
  const beforeCut = await fork.anvil.snapshot()
  const call = cutCall(fork.diamond, cut)
  const locations = [...new Set([...known.values()].flatMap(({ layout }) => Object.keys(layout ?? {})))]
  const effects =
    cut.init && (await initEffects(fork, { owner: await readOwner(), call, init: cut.init.address, locations }))

  const execution = await must('the cut does not go through', execute(fork, actor, call))
  const routes = withChanges(cut.live.routes, cut)
  await must('the loupe does not show what was planned', assertRoutes(fork, routes))
  const changes = [...(effects ?? []), ...changesOf(before, await readState(fork, subjects))]

  const owner = await must('the diamond no longer tells its owner', readOwner())
  const current = subjects.seasons.find((season) => season.current)
  const mints = await tryMints(fork, owner, current)
  const { tried, failures } = await tryAsStranger(fork, { owner, routes: [...cut.add, ...cut.replace], build })
  await must('the diamond could not be cut again', cutOnceMore(fork, owner, routes))
  changes.push(...(await brokenMints(fork, beforeCut, mints, current)))

  refuse(failures, changes, [...(cut.init?.changes ?? []), ...expected])
  return { ...execution, changes, mints, triedAsStranger: tried }
}

/** Makes a cut on a fork of the chain, and throws unless the diamond is sound and all that changed was declared. */
export async function rehearse(
  connection: DiamondConnection,
  stage: Omit<Stage, 'subjects'>,
  options: RehearsalOptions,
): Promise<Rehearsal> {
  const { blockNumber } = stage.live
  const sampleSize = parseCount(options.sample ?? DEFAULT_SAMPLE, '--sample')
  connection.say(`Rehearsing on a fork of block ${blockNumber}…`)
  const subjects = await findSubjects({ ...connection, blockNumber }, sampleSize)
  const outcome = await withFork(connection, blockNumber, (fork) =>
    run(fork, { ...stage, subjects }, options.expect ?? []),
  )
  const { seasons, roles, sample, balances } = subjects
  const compared = { seasons: seasons.length, roleHolders: roles.length, balances: sample.length, ofBalances: balances }
  return { blockNumber: Number(blockNumber), compared, ...outcome }
}
