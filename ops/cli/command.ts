import type { Command } from 'commander'
import { print, type Result, toJson } from './output.js'

/** Adds a subcommand with the flags that all share, and with examples at the end of its help. */
export function addCommand(parent: Command, usage: string, description: string, examples: readonly string[]): Command {
  return parent
    .command(usage)
    .description(description)
    .option('--json', 'print one JSON value')
    .option('--debug', 'show the stack trace of a failure')
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`)
}

/**
 * A command's work for commander's `action`, which prints its result. The work is in a module that is loaded only when
 * the command runs, so that `--help` and other commands do not wait for it.
 */
export function lazyAction<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => Promise<Result>>,
): (...args: Args) => Promise<void> {
  return async function (this: Command, ...args) {
    const work = await load()
    const names = process.env.STOA_ENS_RPC_URL ? await import('./ens.js') : undefined
    await names?.resolveNames(this, args)
    const { json, text, failed } = await work(...args)
    const output = this.opts().json ? toJson(json) : text
    if (output !== '') print(output)
    if (!this.opts().json) await names?.noteNames(text)
    if (failed) process.exitCode = 1
  }
}
