// From a commit to a cut that is made or proposed, with a report for its signers.
import { hashLines, note, type Outcome, runbook, StoaError } from 'stoa-seasons/runbook'
import { $, fs, path } from 'zx'

interface Cut extends Outcome {
  chainId: number
  diamond: string
  add: { facet: Code }[]
  replace: { facet: Code }[]
  init: Code | null
}

interface Code {
  name: string
  address: string
  codeHash: string
}

/** The commit, unless anything differs from it but what this runbook writes. */
async function cleanCommit(written: string[]): Promise<string> {
  const git = $({ nothrow: true, quiet: true })
  const head = await git`git rev-parse HEAD`
  if (!head.ok) throw new StoaError('This folder is in no git commit, so signers could not check out what is cut.')
  const inside = written.map((file) => path.relative('.', file)).filter((file) => !file.startsWith('../'))
  const ignored = inside.map((file) => `:(exclude,literal)${file}`)
  const changes = (await $`git status --porcelain --untracked-files=all -- :/ ${ignored}`).stdout.trimEnd()
  if (changes) throw new StoaError(`The tree has changes:\n${changes}`, { hint: 'Commit them, or put them aside.' })
  return head.valueOf()
}

async function runContractTests(): Promise<string> {
  const hasScript = fs.existsSync('package.json') && fs.readJsonSync('package.json').scripts?.['test:contracts']
  const command = hasScript ? 'npm run --silent test:contracts' : fs.existsSync('foundry.toml') && 'forge test'
  if (!command) return 'none were run, since this folder has no test:contracts script and no foundry.toml'
  const { ok } = await $({ stdio: ['ignore', 2, 2], nothrow: true })`${command.split(' ')}`
  if (!ok) throw new StoaError(`\`${command}\` failed.`)
  return `\`${command}\` passed`
}

const definition = {
  usage: 'cut',
  description: 'Test, plan and rehearse an upgrade, then propose it, or apply and verify it.',
  commands: ['upgrade apply', 'upgrade verify'],
  flags: {
    '--out <file>': 'with --safe: the proposal (default: cut.json)',
    '--report <file>': "the signers' report (default: cut-report.md)",
  },
}

await runbook(definition, async ({ flag, step, stoa, stoaJson }) => {
  const out = flag('--out') ?? (flag('--safe') && 'cut.json')
  const report = flag('--report') ?? 'cut-report.md'
  const proposals = out ? [out, `${out.replace(/\.json$/i, '')}.execute.json`] : []

  step('Check the tree')
  const commit = await cleanCommit(['deployments', '.stoa', report, ...proposals])
  note(`It is commit ${commit}.`)

  step('Run the contract tests')
  const tests = await runContractTests()
  note(`Contract tests: ${tests}.`)

  step('Check storage')
  if (fs.existsSync('storage-layout.json')) await stoa('upgrade layout')
  else note('There is no storage-layout.json here, so the build is held to the live code alone, by the plan.')

  step('Plan')
  const plan = await stoa('upgrade plan')

  step('Rehearse')
  const rehearsal = await stoa('upgrade rehearse')

  step(flag('--safe') ? 'Write the proposal' : 'Apply')
  const cut = await stoaJson<Cut>('upgrade apply', { flags: { '--out': out } })
  if (cut.status === 'dry-run') return { json: { commit, ...cut }, text: 'Dry run: nothing was sent or written.' }

  if (cut.status !== 'unchanged') {
    const code = [...cut.add, ...cut.replace].map(({ facet }) => facet).concat(cut.init ?? [])
    const lines = [
      `# A cut of ${cut.diamond} on chain ${cut.chainId}`,
      `- Commit: ${commit}\n- Contract tests: ${tests}\n- Storage check: passed`,
      `## ${cut.status === 'sent' ? 'Sent' : 'To sign'}`,
      hashLines(cut).join('\n'),
      'Do not take this page on trust: check out the commit, and run `stoa proposal inspect` and `stoa upgrade verify`.',
      '## Code',
      [...new Set(code.map(({ name, address, codeHash }) => `- ${name} at ${address}, code hash ${codeHash}`))].join(
        '\n',
      ),
      `## Plan\n\n\`\`\`text\n${plan}\n\`\`\``,
      `## Rehearsal\n\n\`\`\`text\n${rehearsal}\n\`\`\``,
    ]
    fs.outputFileSync(report, `${lines.join('\n\n')}\n`)
  }

  if (cut.status !== 'proposed') {
    step('Verify')
    await stoa('upgrade verify')
  }
  if (cut.status === 'unchanged')
    return { json: { commit, ...cut }, text: `The diamond runs commit ${commit} already.` }
  return {
    json: { commit, report, ...cut },
    text: [`The cut is ${cut.status}.`, ...hashLines(cut), `Commit deployments/, and give the signers ${report}.`].join(
      '\n',
    ),
  }
})
