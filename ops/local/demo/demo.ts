import { tmpdir } from 'node:os'
import { basename, resolve } from 'node:path'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import type { SigningClient } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount, formatNumber } from '../../../sdk/format.js'
import { mint } from '../../../sdk/mint/mint.js'
import type { Season } from '../../../sdk/types.js'
import { note, print, type Result, table } from '../../cli/output.js'
import { withScratchFolder } from '../../files/staging.js'
import { warnOf } from '../../input/findings.js'
import { describeMapping } from '../../seasons/build/describe-mapping.js'
import { exampleSeasons, type LocalStack, startLocalStack } from '../stack.js'
import { deliverBatch } from './batch.js'
import { readCollection } from './collection.js'

type Say = (text: string) => void

interface Collector {
  name: string
  client: SigningClient
}

const MAPPING_ROWS = 6

function indented(text: string): string {
  return text.replace(/^/gm, '   ')
}

async function launch(stack: LocalStack, folder: string, say: Say): Promise<Season> {
  const { season, build, metadata, warnings } = await stack.launch(folder, { rule: 'open' })
  warnOf(warnings)
  if (build?.inOrder) say(indented(describeMapping(build.mapping, MAPPING_ROWS)))
  const sets = metadata.sets.slice(0, 3).map(({ name, from, to }) => `; ${from} to ${to} are the set "${name}"`)
  const rows = [
    [`Season ${season.id}`, `"${season.name}", an ERC-1155 collection at ${season.address}`],
    ['Tokens', `ids ${season.firstId} to ${season.lastId}${sets.join('')}`],
    ['Metadata', season.baseUri],
  ]
  say(indented(table(rows)))
  return season
}

async function mintFor({ name, client }: Collector, season: Season, id: number, say: Say): Promise<void> {
  const { gasUsed } = await mint(client, { season: season.address, ids: [id] })
  say(indented(`${name} mints token ${id} for ${formatNumber(gasUsed)} gas.`))
}

async function refuse({ name, client }: Collector, season: Season, id: number, say: Say): Promise<string> {
  const attempt = `${name} tries token ${id} of season ${season.id}`
  const error: unknown = await mint(client, { season: season.address, ids: [id] }).then(
    () => new StoaError(`${attempt}, and should have been refused.`),
    (refusal: unknown) => refusal,
  )
  if (!(error instanceof ContractError)) throw error
  say(indented(`${attempt}. Refused: ${error.message.replace(client.account.address, name)}`))
  return error.errorName ?? error.data
}

async function tell(stack: LocalStack, folder: string, say: Say): Promise<Result> {
  const { diamond } = stack
  const a = { name: 'Collector A', client: stack.clientOf(1) }
  const b = { name: 'Collector B', client: stack.clientOf(2) }
  const facets = await readDiamond(a.client, stack, 'facetAddresses', [])
  say(
    `1. One diamond holds all state and all rules, in ${formatCount(facets.length, 'facet')} that its owner can upgrade.`,
  )
  say(indented(`Diamond ${diamond}, on a chain that lives as long as this demo.`))

  say(
    `\n2. The folder ${basename(resolve(folder))} becomes a season: its art is numbered, described and stored on IPFS.`,
  )
  const first = await launch(stack, folder, say)

  say('\n3. Any number of people may hold a token, but each mints it once.')
  await mintFor(a, first, first.firstId, say)
  await mintFor(b, first, first.firstId, say)
  const refusals = [await refuse(a, first, first.firstId, say)]

  say('\n4. The next season is a collection of its own. It alone takes mints now, and of a set each person gets one.')
  const next = await launch(stack, exampleSeasons.second, say)
  await mintFor(a, next, next.lastId - 1, say)
  await mintFor(b, next, next.lastId, say)
  refusals.push(await refuse(a, next, next.lastId, say), await refuse(b, first, first.lastId, say))

  say("\n5. The diamond lists a person's tokens across seasons. Each tokenURI leads to JSON, and that to the image.")
  const collections = []
  const rows: string[][] = []
  for (const { name, client } of [a, b]) {
    const tokens = await readCollection(stack, client.account.address)
    collections.push({ account: client.account.address, tokens })
    for (const token of tokens) {
      const image = `${basename(token.image)}, ${formatCount(token.imageBytes, 'byte')}`
      rows.push([token === tokens[0] ? name : '', `season ${token.seasonId}, token ${token.id}`, token.name, image])
    }
  }
  say(indented(table(rows)))

  say('\n6. Most people have no ether. In a voucher season the app signs for many at once, and pays the gas.')
  const { season: third, delivered, gasUsed } = await deliverBatch(stack)
  const each = formatNumber(Math.round(gasUsed / delivered))
  say(indented(`One transaction gives ${delivered} new wallets a token of season ${third.id}, for ${each} gas each.`))
  say(indented('`stoa serve` does this from one HTTP call a reward, with a claim link where there is no wallet yet.'))

  const [season, nextSeason] = [first, next].map(({ id, address, baseUri }) => ({ id, address, baseUri }))
  return {
    json: { diamond, season, nextSeason, refusals, collections, batch: { seasonId: third.id, delivered, gasUsed } },
    text: '\nEverything is stopped and removed again. Next: `stoa dev` for the web app, or `stoa demo FOLDER` for your own art.',
  }
}

/** `stoa demo` */
export function runDemo(folder: string | undefined, options: { json?: boolean }): Promise<Result> {
  return withScratchFolder(tmpdir(), async (scratch) => {
    const stack = await startLocalStack({ folder: scratch })
    try {
      return await tell(stack, folder ?? exampleSeasons.first, options.json ? note : print)
    } finally {
      await stack.stop()
    }
  })
}
