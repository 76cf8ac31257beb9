import { $ } from 'zx'
import { foundryBinary } from '../ops/process/foundry.js'
import { fail, root, shell } from './run.js'

export { foundryBinary }

/** Runs the real forge. If it fails, or finds no test to run, this process fails. */
export async function forge(args: readonly string[], variables: Record<string, string> = {}): Promise<void> {
  const env = { ...process.env, ...variables }
  if (!['test', 't'].includes(args[0] ?? '') || args.includes('--debug')) {
    return void (await shell({ env })`${foundryBinary('forge')} ${args}`)
  }

  const colour = process.stdout.isTTY && !args.some((arg) => arg.startsWith('--color')) ? ['--color=always'] : []
  const running = $({ cwd: root, env, nothrow: true, quiet: true })`${foundryBinary('forge')} ${args} ${colour}`
  running.stdout.pipe(process.stdout)
  running.stderr.pipe(process.stderr)
  const { ok, exitCode, stdout, stdall } = await running
  if (!ok) process.exit(exitCode ?? 1)
  // Forge itself exits with 0 here.
  if (/No tests (match|found)/.test(stdall) || /^(\{\})?$/.test(stdout.trim())) fail(['No forge test matches.'])
}
