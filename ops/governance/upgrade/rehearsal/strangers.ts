// Tries functions as an account with no rights, on the diamond and through a season.

import { type Abi, type AbiFunction, type Address, type Hex, parseEther, toFunctionSelector } from 'viem'
import { ContractError } from '../../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../../sdk/chain/read.js'
import { type Call, simulateCall } from '../../../../sdk/chain/write.js'
import { diamondAbi, seasonAbi } from '../../../../sdk/generated/abi.js'
import type { Fork } from '../../../chain/fork.js'
import { COLLECTOR } from '../../../chain/fork-mint.js'
import type { Build } from '../../compile/load-build.js'
import { type Route, referenceTo, refersTo } from '../../cut/routes.js'
import { sampleCalldata } from './sample-calldata.js'
import { changedContracts, stateDiff } from './state-diff.js'
import type { Subjects } from './subjects.js'

/** An account with no rights. */
export const STRANGER: Address = '0x0000000000000000000000000000000057A46E20'
const ACCESS_ERRORS: readonly unknown[] = ['NotOwner', 'NotPendingOwner', 'MissingRole', 'NotTheDiamond']
const ERROR_STRING = '0x08c379a0'

/** What goes with a call to a payable function. */
const PAYMENTS = [0n, 1n, parseEther('1')]

function itemOf(abi: Abi | undefined, selector: Hex): AbiFunction | undefined {
  return abi?.filter((one) => one.type === 'function').find((one) => toFunctionSelector(one) === selector)
}

/** Whether an ABI says that the function is a view. Undefined if it does not have the function. */
function isView(abi: Abi | undefined, selector: Hex): boolean | undefined {
  const item = itemOf(abi, selector)
  return item && ['view', 'pure'].includes(item.stateMutability)
}

/** How a call reverts, or nothing if it goes through. */
export async function refusalOf({ client }: Fork, from: Address, call: Call): Promise<ContractError | undefined> {
  try {
    await simulateCall(client, { ...call, from })
    return undefined
  } catch (error) {
    if (error instanceof ContractError) return error
    // Anvil reports a call that halts, as on an invalid opcode or for lack of gas, without revert data.
    if (/EVM error|out of gas|reverted/i.test((error as Error).message)) return new ContractError('0x', error)
    throw error
  }
}

/** Revert data without a custom error's arguments, which often name the caller. */
const reasonOf = (error: ContractError | undefined): string | undefined =>
  error?.data.startsWith(ERROR_STRING) ? error.data : error?.data.slice(0, 10)

async function changesState(fork: Fork, call: Call): Promise<boolean> {
  const diff = await stateDiff(fork, STRANGER, call)
  return diff.post[fork.diamond.toLowerCase()]?.balance !== undefined || changedContracts(diff).length > 0
}

/** `safe`: a stranger is turned away, or changes nothing. `unproven`: every call reverts, and alike for the owner. */
type Access = 'open' | 'safe' | 'unproven'

async function accessOf(fork: Fork, owner: Address, calls: readonly Call[], writes: boolean): Promise<Access> {
  let access: Access = 'unproven'
  for (const call of calls) {
    const refusal = await refusalOf(fork, STRANGER, call)
    if (!refusal && (writes || (await changesState(fork, call)))) return 'open'
    if (access === 'safe' || !refusal || ACCESS_ERRORS.includes(refusal.errorName)) access = 'safe'
    else if (reasonOf(refusal) !== reasonOf(await refusalOf(fork, owner, call))) access = 'safe'
  }
  return access
}

/** The functions whose access is not what diamond.json declares, a sentence each, and how many were tried. */
export async function tryAsStranger(
  fork: Fork,
  { owner, routes, build, subjects }: { owner: Address; routes: readonly Route[]; build: Build; subjects: Subjects },
): Promise<{ tried: number; failures: string[] }> {
  const [seasonId, season] = await readDiamond(fork.client, fork, 'currentSeason', [])
  // A module's functions turn away the seasons of other kinds, so the latest of each kind is tried.
  const ofKinds = new Map(subjects.seasons.map(({ kind, address }) => [kind, address]))
  ofKinds.delete('ERC1155')
  const targets = [...new Set([fork.diamond, ...(seasonId === 0n ? [] : [season]), ...ofKinds.values()])]
  for (const address of [STRANGER, owner]) await fork.anvil.setBalance({ address, value: parseEther('1000') })
  const numbers = [...new Set([0, 1, 2, Number(seasonId)])]
  const fillings = numbers.flatMap((number) => [STRANGER, COLLECTOR].map((address) => ({ number, address })))
  const failures: string[] = []
  let tried = 0

  for (const route of routes) {
    const isListed = (list: 'open' | 'guarded'): boolean => build.config[list].some((name) => refersTo(name, route))
    const contract = build.facets.find(({ codeHash }) => codeHash === route.facet.codeHash)
    const view = isView(contract?.abi, route.selector)
    // Only the compiler's word is taken for a view.
    if (isListed('open') || (view && contract?.compiled)) continue

    tried++
    const calldata = new Set(fillings.map((filling) => sampleCalldata(route, filling)))
    const values = itemOf(contract?.abi, route.selector)?.stateMutability === 'payable' ? PAYMENTS : [undefined]
    const calls = [...calldata].flatMap((data) => targets.flatMap((to) => values.map((value) => ({ to, data, value }))))
    const access = await accessOf(fork, owner, calls, view === false)
    const name = referenceTo(route)
    const isLikelyView = view ?? isView([...diamondAbi, ...seasonAbi], route.selector)
    if (access === 'open') {
      failures.push(
        `A stranger can call ${name}, which changes state. Guard it, or declare it in diamond.json: "open": ["${name}"].`,
      )
    } else if (access === 'unproven' && !isLikelyView && !isListed('guarded')) {
      failures.push(
        `${name} reverts alike for a stranger and for the owner, so no guard was seen. Read it, then list it in diamond.json under "open" or "guarded".`,
      )
    }
  }
  return { tried, failures }
}
