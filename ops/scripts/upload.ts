// Pins one build to several targets, and reads it back from each.
import { note, runbook, StoaError, type Tools } from 'stoa-seasons/runbook'

interface Target {
  ipfs: string
  gateway: string | undefined
}

interface Upload {
  target: string
  baseUri: string
  verified: boolean
}

/** Each `--gateway` belongs to the `--ipfs` before it, since one gateway says nothing of another target. */
function readTargets(typed: Tools['typed']): Target[] {
  const targets: Target[] = []
  for (const { name, value = '' } of typed) {
    const last = targets.at(-1)
    if (name === '--ipfs') targets.push({ ipfs: value, gateway: undefined })
    if (name !== '--gateway') continue
    if (!last || last.gateway) throw new StoaError('Put each --gateway after the --ipfs that it reads from.')
    last.gateway = value
  }
  return targets.length > 0 ? targets : [{ ipfs: process.env.STOA_IPFS || 'local', gateway: process.env.STOA_GATEWAY }]
}

/** One service's token is never sent to another. */
function readTokens(targets: readonly Target[]): (string | undefined)[] {
  const shared = process.env.STOA_IPFS_TOKEN
  if (shared && targets.filter(({ ipfs }) => ipfs.toLowerCase() !== 'local').length > 1) {
    throw new StoaError('STOA_IPFS_TOKEN is set, and more than one target could be meant.', {
      hint: 'Unset it, and give the first target its token in STOA_IPFS_TOKEN_1, the second in STOA_IPFS_TOKEN_2.',
    })
  }
  return targets.map((_, index) => process.env[`STOA_IPFS_TOKEN_${index + 1}`] ?? shared)
}

const definition = {
  usage: 'upload <build>',
  description: 'Pin a build to each target, and read it back from each.',
  commands: ['season upload'],
  flags: {
    '--ipfs <target>': 'once for each: "local", "pinata" or a Kubo RPC URL; the Nth has the token STOA_IPFS_TOKEN_N',
    '--gateway <url>': 'where the --ipfs before it is read back; Pinata needs one',
    '-y, --yes': 'do not ask before paying for a season on chain; pinning never asks',
  },
}

await runbook(definition, async ({ args, typed, step, stoaJson }) => {
  const targets = readTargets(typed)
  const tokens = readTokens(targets)
  if (targets.some(({ ipfs, gateway }) => ipfs.toLowerCase() === 'pinata' && !gateway)) {
    throw new StoaError('Pinata cannot be read back without its gateway.', { hint: 'Add --gateway URL after it.' })
  }

  const uploads: Upload[] = []
  for (const [index, { ipfs, gateway }] of targets.entries()) {
    step(`Pin to target ${index + 1}, and read it back`)
    const upload = await stoaJson<Upload>('season upload', {
      args,
      flags: { '--ipfs': ipfs, '--gateway': gateway },
      env: { STOA_IPFS_TOKEN: tokens[index], STOA_GATEWAY: undefined },
    })
    note(`${upload.target} has every token.`)
    uploads.push(upload)
  }
  const baseUri = uploads[0]?.baseUri
  return {
    json: { baseUri, targets: uploads },
    text: [`${baseUri} is pinned on, and was read back from:`, ...uploads.map(({ target }) => `- ${target}`)].join(
      '\n',
    ),
  }
})
