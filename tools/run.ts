// What the tools share: running programs, and reading the package's files.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { $, type Options, type ProcessOutput } from 'zx'
import { packageRoot } from '../ops/package-root.js'

/** The package's folder. */
export const root: string = packageRoot

/** What follows the tool's name on the command line. */
export const args: string[] = process.argv.slice(2)

/** A template tag that runs a command in the package's folder. If it fails, this process ends with its exit code. */
export function shell(
  options: Partial<Options>,
): (pieces: TemplateStringsArray, ...values: unknown[]) => Promise<ProcessOutput> {
  return async (pieces, ...values) => {
    const output = await $({ cwd: root, stdio: 'inherit', preferLocal: root, nothrow: true, ...options })(
      pieces,
      ...values,
    )
    return output.ok ? output : process.exit(output.exitCode ?? 1)
  }
}

/** Runs a command with this process's input and output. */
export const run: ReturnType<typeof shell> = shell({})

/** The same with all output on standard error, so that a build never mixes with a command's `--json`. */
export const runAside: ReturnType<typeof shell> = shell({ stdio: ['ignore', 2, 2] })

/** The files under a folder of the package, sorted, as paths from the package's folder. */
export function filesIn(folder: string): string[] {
  if (!existsSync(join(root, folder))) return []
  return readdirSync(join(root, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]))
    .sort()
}

/** A text file, by its path from the package's folder. */
export function readText(file: string): string {
  return readFileSync(join(root, file), 'utf8')
}

/** Ends this process as a failure, with a line for each problem. */
export function fail(problems: readonly string[]): never {
  console.error(problems.join('\n'))
  process.exit(1)
}
