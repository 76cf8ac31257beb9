import { encodeFunctionData, type Hex } from 'viem'
import { explainError } from '../../../sdk/chain/contract-error.js'
import { StoaError } from '../../../sdk/errors.js'
import type { KnownCode } from '../compile/known-code.js'
import type { Build, Contract } from '../compile/load-build.js'
import type { Init } from '../cut/cut.js'
import { deterministicAddress } from '../cut/deterministic.js'
import type { Live } from '../cut/live.js'

function isExact(value: unknown): boolean {
  if (typeof value === 'number') return Number.isSafeInteger(value)
  return typeof value !== 'object' || value === null || Object.values(value).every(isExact)
}

function encodeCall({ name, abi }: Contract, functionName: string, args: unknown[]): Hex {
  const refuse = (why: string): StoaError => new StoaError(`The init ${name}.${functionName} cannot be called: ${why}`)
  const overloads = abi.filter((item) => item.type === 'function' && item.name === functionName)
  if (overloads.length === 0) throw refuse('there is no such function. Name it under "function" in diamond.json.')
  if (!isExact(args))
    throw refuse('a number in "args" is a fraction, or too large for JSON. Write a large one in quotes.')
  try {
    return encodeFunctionData({ abi: overloads, functionName, args })
  } catch (error) {
    throw refuse(`"args" in diamond.json does not fit it. ${explainError(error).message}`)
  }
}

/** The init that diamond.json asks for, unless it has run. */
export async function planInit({ config, init }: Build, live: Live, known: KnownCode): Promise<Init | undefined> {
  if (!init || !config.init || (await live.initHasRun(init.codeHash))) return undefined
  // The diamond knows an init by its code, which an edit or a newer library changes.
  for (const [codeHash, { name }] of known) {
    if (name !== init.name || !(await live.initHasRun(codeHash))) continue
    throw new StoaError(`An earlier build of the init ${name} has run on this diamond, and this one would run again.`, {
      hint: 'Take "init" out of diamond.json. If there is new work to do, put it in an init with another name.',
    })
  }
  const { function: functionName, args, changes } = config.init
  return {
    name: init.name,
    address: deterministicAddress(init.bytecode),
    codeHash: init.codeHash,
    calldata: encodeCall(init, functionName, args),
    call: `${functionName}(${args.map((arg) => JSON.stringify(arg)).join(', ')})`,
    changes,
  }
}
