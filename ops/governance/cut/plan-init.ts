import { encodeFunctionData, type Hex } from 'viem'
import { explainError } from '../../../sdk/chain/contract-error.js'
import { StoaError } from '../../../sdk/errors.js'
import { encodeModulesInit } from '../../../sdk/governance/modules-init.js'
import { CONFIG_FILE, type InitConfig } from '../compile/config.js'
import type { KnownCode } from '../compile/known-code.js'
import type { Build, Contract } from '../compile/load-build.js'
import type { ModuleMark } from '../compile/modules/manifest.js'
import type { Init } from './cut.js'
import { deterministicAddress } from './deterministic.js'
import type { Live } from './live.js'
import { inUseSelector, type ModuleChanges } from './modules.js'
import type { Route, Routes } from './routes.js'

type Survey = { build: Build; known: KnownCode; live: Live }

function isExact(value: unknown): boolean {
  if (typeof value === 'number') return Number.isSafeInteger(value)
  return typeof value !== 'object' || value === null || Object.values(value).every(isExact)
}

function encodeCall({ name, abi }: Contract, { function: functionName, args }: InitConfig, file: string): Hex {
  const refuse = (why: string): StoaError => new StoaError(`The init ${name}.${functionName} cannot be called: ${why}`)
  const overloads = abi.filter((item) => item.type === 'function' && item.name === functionName)
  if (overloads.length === 0) throw refuse(`there is no such function. Name it under "function" in ${file}.`)
  if (!isExact(args))
    throw refuse('a number in "args" is a fraction, or too large for JSON. Write a large one in quotes.')
  try {
    return encodeFunctionData({ abi: overloads, functionName, args })
  } catch (error) {
    throw refuse(`"args" in ${file} does not fit it. ${explainError(error).message}`)
  }
}

const placeOf = ({ name, bytecode, codeHash }: Contract): Pick<Init, 'name' | 'address' | 'codeHash'> => ({
  name,
  address: deterministicAddress(bytecode),
  codeHash,
})

/** An init, called as `file` asks. */
export function toInit(contract: Contract, asked: InitConfig, file: string): Init {
  return {
    ...placeOf(contract),
    calldata: encodeCall(contract, asked, file),
    call: `${asked.function}(${asked.args.map((arg) => JSON.stringify(arg)).join(', ')})`,
    changes: asked.changes,
  }
}

/** A cut has one init. `ModulesInit` stands for several, and for the check that each removed module is still unused. */
export function joinInits(
  { modulesInit }: Build,
  steps: readonly Init[],
  removed: readonly ModuleMark[] = [],
  before: Routes = new Map(),
): Init | undefined {
  if (removed.length === 0 && steps.length < 2) return steps[0]
  const removals = removed.map((mark) => {
    const { selector: inUse, facet } = before.get(inUseSelector(mark)) as Route
    return { name: mark.name, facet: facet.address, inUse }
  })
  return {
    ...placeOf(modulesInit),
    calldata: encodeModulesInit({
      removals,
      steps: steps.map(({ address, calldata }) => ({ init: address, initCalldata: calldata })),
    }),
    call: 'run',
    changes: steps.flatMap(({ changes }) => changes),
    steps,
  }
}

/** The diamond knows an init by its code, which an edit or a newer library changes. */
export async function anyBuildHasRun({ known, live }: Survey, init: Contract): Promise<boolean> {
  for (const [codeHash, { name }] of known) if (name === init.name && (await live.initHasRun(codeHash))) return true
  return false
}

async function ownInit(survey: Survey): Promise<Init[]> {
  const { config, init } = survey.build
  if (!init || !config.init || (await survey.live.initHasRun(init.codeHash))) return []
  if (!(await anyBuildHasRun(survey, init))) return [toInit(init, config.init, CONFIG_FILE)]
  throw new StoaError(
    `An earlier build of the init ${init.name} has run on this diamond, and this one would run again.`,
    { hint: 'Take "init" out of diamond.json. If there is new work to do, put it in an init with another name.' },
  )
}

/** The init of a cut: those of the modules that it adds, then that of diamond.json, less any that has run. */
export async function planInit(survey: Survey, { added, removed }: ModuleChanges): Promise<Init | undefined> {
  const steps: Init[] = []
  for (const { module, contract, asked } of survey.build.moduleInits) {
    const isAdded = added.some(({ name }) => name === module.name)
    if (isAdded && !(await anyBuildHasRun(survey, contract))) steps.push(toInit(contract, asked, module.file))
  }
  const own = (await ownInit(survey)).filter(({ codeHash }) => steps.every((step) => step.codeHash !== codeHash))
  return joinInits(survey.build, [...steps, ...own], removed, survey.live.routes)
}
