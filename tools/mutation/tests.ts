// Runs the forge tests on a build of their own, in which a mutant's code takes the place of some artifacts.
import { rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { $ } from 'zx'
import { forge, foundryBinary } from '../foundry.js'
import { fail, readText, root } from '../run.js'

const FOLDER = 'cache/mutation'

const env: Record<string, string> = {
  FOUNDRY_OUT: `${FOLDER}/out`,
  FOUNDRY_CACHE_PATH: `${FOLDER}/cache`,
  FOUNDRY_OPTIMIZER: 'false',
  FOUNDRY_TEST_FAILURES_FILE: `${FOLDER}/failures/tests`,
  FOUNDRY_FUZZ_FAILURE_PERSIST_DIR: `${FOLDER}/failures/fuzz`,
  FOUNDRY_INVARIANT_FAILURE_PERSIST_DIR: `${FOLDER}/failures/invariant`,
  FOUNDRY_INVARIANT_SHRINK_RUN_LIMIT: '0',
  NO_COLOR: '1',
}

/** Patterns of test names, the quickest first. */
export const STAGES: readonly string[] = ['^test_', '^testFuzz_', '^invariant_All']

/** The tests that have caught a file's mutants, which often catch the next one too. */
const catchers = new Map<string, Set<string>>()

/** A test that failed, if any did. */
async function firstFailure(pattern: string): Promise<string | undefined> {
  rmSync(join(root, FOLDER, 'failures'), { recursive: true, force: true })
  const args = ['test', '--fail-fast', '--threads', '1', '--match-test', pattern]
  const options = { cwd: root, env: { ...process.env, ...env }, nothrow: true, quiet: true }
  const { ok, stdout, stderr } = await $(options)`${foundryBinary('forge')} ${args}`
  if (/^Compiling/m.test(stdout)) fail(['A source changed during the run, so forge compiled it again.'])
  if (ok) return undefined
  const failures = stdout.slice(stdout.indexOf('[FAIL'))
  return failures.match(/\s(setUp|test\w+|invariant_\w+)\(/)?.[1] ?? fail(['Forge failed, but no test did:', stderr])
}

/** Builds these files afresh, since an interrupted run leaves a mutant behind, and makes sure that the tests pass. */
export async function prepare(
  files: readonly string[],
  stages: readonly string[],
  leftOut: readonly string[],
): Promise<void> {
  env.FOUNDRY_SKIP = JSON.stringify(leftOut)
  for (const file of files) rmSync(join(root, FOLDER, 'out', basename(file)), { recursive: true, force: true })
  await forge(['build', '--quiet'], env)
  for (const stage of stages) {
    const failed = await firstFailure(stage)
    if (failed) fail([`${failed} fails without any mutant. Run "npm run test:contracts" first.`])
  }
}

/** A test that fails on this creation code, by contract, if any does. `file` is the one that was mutated. */
export async function catcherOf(
  file: string,
  codes: Record<string, string>,
  stages: readonly string[],
): Promise<string | undefined> {
  const artifacts = Object.entries(codes).map(([name, code]) => {
    const path = `${FOLDER}/out/${name}.sol/${name}.json`
    const text = readText(path)
    const artifact = JSON.parse(text)
    artifact.bytecode.object = code
    writeFileSync(join(root, path), JSON.stringify(artifact))
    return { path, text }
  })

  const known = catchers.get(file) ?? new Set()
  const likely = known.size > 0 ? [`^(${[...known].join('|')})\\b`] : []
  let catcher: string | undefined
  for (const stage of [...likely, ...stages]) catcher ??= await firstFailure(stage)
  if (catcher?.startsWith('test')) catchers.set(file, known.add(catcher))

  for (const { path, text } of artifacts) writeFileSync(join(root, path), text)
  return catcher
}
