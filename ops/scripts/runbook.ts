// What the runbooks share. A copy of one gets this as `stoa-seasons/runbook`.
import { join } from 'node:path'
import { Command, Option } from 'commander'
import { $ } from 'zx'
import { StoaError } from '../../sdk/errors.js'
import { reportFailure } from '../cli/failure.js'
import { note, print, type Result, toJson } from '../cli/output.js'
import { createProgram } from '../commands/program.js'
import { packageRoot } from '../package-root.js'

export { note, StoaError }

/** What one call of `stoa` gets beyond the flags that were passed on. */
export interface Extra {
  args?: readonly string[]
  /** By name, with its dashes. These take the place of what was typed, and `undefined` leaves a flag out. */
  flags?: Record<string, string | undefined>
  env?: Record<string, string | undefined>
}

/** The means of a runbook. A command that fails ends it, with that command's exit code. */
export interface Tools {
  /** The runbook's arguments. */
  args: string[]
  /** Every flag that was typed, in order. */
  typed: { name: string; value: string | undefined }[]
  /** The last value of a flag, or `''` for one that takes none. */
  flag: (name: string) => string | undefined
  /** Announces a step. */
  step: (title: string) => void
  /** Runs a command, shows what it prints, and gives that text. */
  stoa: (command: string, extra?: Extra) => Promise<string>
  /** Runs a command, and gives its JSON. */
  stoaJson: <Json>(command: string, extra?: Extra) => Promise<Json>
}

/** A runbook's command line. */
export interface Runbook {
  /** Such as `new-season <folder>`. */
  usage: string
  description: string
  /** The `stoa` commands that it runs. It takes their flags, and passes each on to those that have it. */
  commands: readonly string[]
  /** Flags of its own, and shared ones that mean something else here, each with its help. */
  flags?: Record<string, string>
}

class StepFailed extends Error {
  constructor(readonly exitCode: number) {
    super()
  }
}

/** `--out` names a proposal here, so it does not go to a command that writes something else. */
function flagsOf(name: string): Option[] {
  const command = name
    .split(' ')
    .reduce<Command | undefined>((parent, word) => parent?.commands.find((it) => it.name() === word), createProgram())
  if (!command) throw new StoaError(`There is no command "stoa ${name}".`)
  const proposes = command.options.some(({ long }) => long === '--safe')
  return command.options.filter(({ long }) => proposes || long !== '--out')
}

function parse({ usage, description, commands, flags = {} }: Runbook): Pick<Tools, 'args' | 'typed'> {
  const [name = '', ...operands] = usage.split(' ')
  const command = new Command(name).description(description)
  for (const operand of operands) command.argument(operand)
  const own = Object.entries(flags).map(([syntax, help]) => new Option(syntax, help))
  const typed: Tools['typed'] = []
  for (const option of [...own, ...commands.flatMap(flagsOf)]) {
    const { long = '', hidden, parseArg } = option
    if (command.options.some((taken) => taken.long === long)) continue
    // Without its variable, which the command reads for itself: a URL's key must not become an argument.
    const copy = new Option(option.flags, option.description).hideHelp(hidden)
    command.addOption(parseArg ? copy.argParser(parseArg) : copy)
    command.on(`option:${option.name()}`, (value?: string) => typed.push({ name: long, value: value ?? undefined }))
  }
  return { args: command.parse().args, typed }
}

async function runStoa(typed: Tools['typed'], name: string, extra: Extra, json: boolean): Promise<string> {
  const { args = [], flags = {}, env } = extra
  const taken = flagsOf(name).map(({ long }) => long)
  const words = [
    ...typed
      .filter(({ name }) => name !== '--json' && taken.includes(name) && !(name in flags))
      .map(({ name, value }) => (value === undefined ? name : `${name}=${value}`)),
    ...Object.entries(flags).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`)),
    ...(json ? ['--json'] : []),
  ]
  const shell = $({ env: { ...process.env, ...env }, stdio: ['inherit', 'pipe', 'inherit'], nothrow: true })
  const main = join(packageRoot, 'dist/ops/main.js')
  const { ok, exitCode, stdout } = await shell`${process.execPath} ${main} ${name.split(' ')} ${words} -- ${args}`
  if (stdout !== '' && !(json && ok)) note(stdout.trimEnd())
  if (!ok) throw new StepFailed(exitCode ?? 1)
  return stdout.trimEnd()
}

/** Reads the command line, runs `work`, and prints its result as a `stoa` command would. */
export async function runbook(definition: Runbook, work: (tools: Tools) => Promise<Result>): Promise<void> {
  const steps: string[] = []
  try {
    const { args, typed } = parse(definition)
    const flag: Tools['flag'] = (name) => typed.flatMap((it) => (it.name === name ? (it.value ?? '') : [])).at(-1)
    const { json, text } = await work({
      args,
      typed,
      flag,
      step: (title) => note(`\n${steps.push(title)}. ${title}`),
      stoa: (name, extra = {}) => runStoa(typed, name, extra, false),
      stoaJson: async (name, extra = {}) => JSON.parse(await runStoa(typed, name, extra, true)),
    })
    note('')
    print(flag('--json') === undefined ? text : toJson(json))
  } catch (error) {
    if (!(error instanceof StepFailed)) reportFailure(error, process.argv.includes('--debug'))
    if (steps.length > 0) note(`\nStopped at step ${steps.length}: ${steps.at(-1)}. Mend that, and run this again.`)
    process.exitCode = error instanceof StepFailed ? error.exitCode : 1
  }
}

/** What a command that changes the chain answers. */
export interface Outcome {
  status: 'sent' | 'proposed' | 'dry-run' | 'unchanged'
  transactions?: { hash: string }[]
  proposals?: { file: string | null; nonce: number; domainHash: string; messageHash: string; safeTxHash: string }[]
}

/** The hashes of what was sent or proposed, a line each. */
export function hashLines({ transactions = [], proposals = [] }: Outcome): string[] {
  return [
    ...transactions.map(({ hash }) => `- Transaction: ${hash}`),
    ...proposals.flatMap(({ file, nonce, domainHash, messageHash, safeTxHash }) => [
      `- ${file ?? 'Proposal'}, at nonce ${nonce}`,
      `  - Domain hash: ${domainHash}`,
      `  - Message hash: ${messageHash}`,
      `  - Safe transaction hash: ${safeTxHash}`,
    ]),
  ]
}
