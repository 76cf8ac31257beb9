import {
  type Abi,
  type Address,
  formatEther,
  getAddress,
  type Hex,
  toFunctionSignature,
  zeroAddress,
  zeroHash,
} from 'viem'
import type { Call } from '../chain/write.js'
import { formatDuration, quoteInFull } from '../format.js'
import { fullDiamondAbi } from '../modules/abi.js'
import { timelockRoleIds } from './abi.js'
import { argumentLines, sentenceLines } from './call-sentences.js'
import { type CutCall, cutActions, readCutCall } from './cut-call.js'
import { decodeCall, findFunction, functionIn } from './decode-call.js'
import { MODULES_INIT, type ModulesInitCall, readModulesInit } from './modules-init.js'
import { type OperationStep, operationId, readOperationStep } from './timelock.js'

/** What is known of the contracts that a call names. */
export interface DescribeCallOptions {
  /** By checksummed address: a name such as `the diamond` or `MintFacet`, and any functions of its own. */
  contracts?: Readonly<Record<Address, { name: string; abi?: Abi }>> | undefined
  /** More functions, such as those of a team's own facets. */
  abis?: readonly Abi[] | undefined
}

/** Timelocks within timelocks are followed this far. Deeper calls are shown as bytes. */
export const MAX_DEPTH = 3

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`)
}

function named(address: Address, { contracts }: DescribeCallOptions): string {
  const name = contracts?.[getAddress(address)]?.name
  return name ? `${name} (${address})` : address
}

function modulesInitLines({ removals, steps }: ModulesInitCall, options: DescribeCallOptions): string[] {
  const checks = removals.map(({ name, facet, inUse }) => {
    const view = findFunction(inUse, options.abis)
    return `Revert unless the module ${quoteInFull(name)} is unused, by ${view ? toFunctionSignature(view) : inUse} of ${named(facet, options)}.`
  })
  return [...checks, ...steps.flatMap((step) => initLines(step, options))]
}

function initLines(
  { init, initCalldata }: Pick<CutCall, 'init' | 'initCalldata'>,
  options: DescribeCallOptions,
): string[] {
  if (init === zeroAddress) return ['No init runs.']
  const inner = options.contracts?.[init]?.name === MODULES_INIT && readModulesInit(initCalldata)
  if (inner) return [`Through ${named(init, options)}:`, ...indent(modulesInitLines(inner, options))]
  const abi = options.contracts?.[init]?.abi
  const call = decodeCall(initCalldata, abi && functionIn(abi, initCalldata.slice(0, 10)))
  const details = call?.exact
    ? [toFunctionSignature(call.item), ...indent(argumentLines(call.item, call.args))]
    : [`data: ${initCalldata}`]
  return [`Run the init ${named(init, options)}, which can change any storage:`, ...indent(details)]
}

function cutLines(cut: CutCall, options: DescribeCallOptions): string[] {
  const guard = cut.expectedCutCount === undefined ? '' : `, only if its cut count is still ${cut.expectedCutCount}`
  const changes = cut.changes.flatMap(({ action, facetAddress, functionSelectors }) => {
    const own = options.contracts?.[facetAddress]?.abi
    const functionName = (selector: Hex): string => {
      const item = (own && functionIn(own, selector)) ?? findFunction(selector, options.abis)
      return `${selector} ${item ? toFunctionSignature(item) : '(unknown function)'}`
    }
    const facet = facetAddress === zeroAddress ? '' : `, served by ${named(facetAddress, options)}`
    return [
      `${cutActions[action] ?? `Unknown action ${action}`}${facet}:`,
      ...indent(functionSelectors.map(functionName)),
    ]
  })
  return [`Cut the diamond${guard}.`, ...changes, ...initLines(cut, options)]
}

function operationLines({ operation, delay }: OperationStep, options: DescribeCallOptions, depth: number): string[] {
  const id = operationId(operation)
  const { predecessor = zeroHash } = operation
  return [
    delay === undefined ? `Execute operation ${id}.` : `Schedule operation ${id}, to wait ${formatDuration(delay)}.`,
    ...(predecessor === zeroHash ? [] : [`Operation ${predecessor} must be done first.`]),
    ...operation.calls.flatMap((call) => describe(call, options, depth + 1)),
  ]
}

function bodyLines(call: Call, options: DescribeCallOptions, depth: number): [name: string, lines: string[]] {
  const selector = call.data.slice(0, 10)
  const decoded = decodeCall(call.data, findFunction(selector, options.abis))
  if (!decoded)
    return call.data === '0x' ? ['A call without data', []] : ['An unknown function', [`data: ${call.data}`]]
  const { item, args } = decoded
  const cut = readCutCall(call.data)
  if (cut) return [item.name, cutLines(cut, options)]
  const step = depth < MAX_DEPTH && readOperationStep(call)
  if (step) return [item.name, operationLines(step, options, depth)]
  // A timelock's roles are granted by the same functions as the diamond's.
  const role = Object.entries(timelockRoleIds).find(([, id]) => item.name.endsWith('Role') && id === args[0])?.[0]
  if (role) return [item.name, argumentLines(item, [role, ...args.slice(1)])]
  const sentences = functionIn(fullDiamondAbi, selector) && sentenceLines(item.name, args)
  return [item.name, sentences ?? argumentLines(item, args)]
}

function describe(call: Call & { value?: bigint }, options: DescribeCallOptions, depth: number): string[] {
  const [name, lines] = bodyLines(call, options, depth)
  const value = call.value ? `, sending ${formatEther(call.value)} ether` : ''
  return [`${name} on ${named(call.to, options)}${value}`, ...indent(lines)]
}

/** A call in words, as indented lines, read from its bytes alone. Calls inside a timelock's operation are included. */
export function describeCall(call: Call & { value?: bigint }, options: DescribeCallOptions = {}): string[] {
  return describe({ ...call, data: call.data.toLowerCase() as Hex }, options, 0)
}
