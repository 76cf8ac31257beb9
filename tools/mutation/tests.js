// Runs the forge tests on a build of their own, in which a mutant's code takes the place of some artifacts.
import { spawnSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { foundryBinary } from '../foundry.js'
import { fail, readText, root } from '../run.js'

const FOLDER = 'cache/mutation'

const env = {
  ...process.env,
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
export const STAGES = ['^test_', '^testFuzz_', '^invariant_All']

/**
 * The tests that have caught a file's mutants, which often catch the next one too.
 * @type {Map<string, Set<string>>}
 */
const catchers = new Map()

/**
 * test/gas is left out: its tests carry their own copy of the libraries, which no mutant reaches.
 * @param {string} pattern
 * @returns {string | undefined} A test that failed, if any did.
 */
function firstFailure(pattern) {
  rmSync(join(root, FOLDER, 'failures'), { recursive: true, force: true })
  const args = ['test', '--fail-fast', '--threads', '1', '--no-match-path', 'test/gas/*', '--match-test', pattern]
  const { status, stdout, stderr } = spawnSync(foundryBinary('forge'), args, { cwd: root, env, encoding: 'utf8' })
  if (/^Compiling/m.test(stdout)) fail(['A source changed during the run, so forge compiled it again.'])
  if (status === 0) return undefined
  const failures = stdout.slice(stdout.indexOf('[FAIL'))
  return failures.match(/\s(setUp|test\w+|invariant_\w+)\(/)?.[1] ?? fail(['Forge failed, but no test did:', stderr])
}

/**
 * Builds the contracts afresh, since an interrupted run leaves a mutant behind, and makes sure that the tests pass.
 * @param {string[]} files The files whose artifacts get swapped.
 * @param {string[]} stages
 * @returns {void}
 */
export function prepare(files, stages) {
  for (const file of files) rmSync(join(root, FOLDER, 'out', basename(file)), { recursive: true, force: true })
  const { status } = spawnSync(foundryBinary('forge'), ['build', '--quiet'], { cwd: root, env, stdio: 'inherit' })
  if (status !== 0) fail(['The contracts or their tests do not compile.'])
  for (const stage of stages) {
    const failed = firstFailure(stage)
    if (failed) fail([`${failed} fails without any mutant. Run "npm run test:contracts" first.`])
  }
}

/**
 * @param {string} file The file that was mutated.
 * @param {Record<string, string>} codes Creation code, by contract.
 * @param {string[]} stages
 * @returns {string | undefined} A test that fails on this code, if any does.
 */
export function catcherOf(file, codes, stages) {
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
  let catcher
  for (const stage of [...likely, ...stages]) catcher ??= firstFailure(stage)
  if (catcher?.startsWith('test')) catchers.set(file, known.add(catcher))

  for (const { path, text } of artifacts) writeFileSync(join(root, path), text)
  return catcher
}
