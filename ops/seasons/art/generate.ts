import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount } from '../../../sdk/format.js'
import { SEASON_VERSION } from '../../../sdk/metadata/description.js'
import type { Problem } from '../../../sdk/problems.js'
import { progress } from '../../cli/output.js'
import { assertApart, namesIn, writeWhole } from '../../files/staging.js'
import { assertNames } from '../names.js'
import { type Combination, drawCombinations } from './draw.js'
import { type Layer, readLayers } from './layers.js'
import { findLookAlikes } from './look-alikes.js'
import { type OutputOptions, planOutput } from './output.js'
import { type PainterJob, render } from './render.js'
import type { Trait } from './traits.js'

/** What to generate. */
export interface GenerateOptions extends OutputOptions {
  /** Default: every combination, up to 100. */
  count?: number | undefined
  /** Default: a random one, which is reported. */
  seed?: string | undefined
  /** The season's and the set's. */
  name?: string | undefined
  /** The layers' names, from the bottom up. */
  order?: string[] | undefined
}

/** How often a trait came out, and how often its weight asked for. Shares run from 0 to 1. */
export interface Rarity {
  layer: string
  value: string
  count: number
  share: number
  asked: number
}

/** What was generated. */
export interface Generated {
  tokens: number
  seed: string
  combinations: bigint
  width: number
  height: number
  resample: PainterJob['resample']
  rarity: Rarity[]
  warnings: Problem[]
}

const DEFAULT_COUNT = 100n

/** A spreadsheet would take a cell such as `=1+1` for a formula, and `007` for 7. */
function csvCell(text: string): string {
  const safe = /^([=+\-@]|0\d)/.test(text) ? `="${text.replaceAll('"', '""')}"` : text
  return /[",;\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

function tokensCsv(layers: Layer[], drawn: Combination[], format: string): string {
  const header = ['tokenID', 'name', 'description', 'file_name', ...layers.map(({ name }) => `attributes[${name}]`)]
  const rows = drawn.map((combination, index) => {
    const values = layers.map(({ traits }, layer) => traits[combination[layer] as number]?.value ?? '')
    return [`${index + 1}`, '', '', `${index + 1}.${format}`, ...values]
  })
  // Without the mark, Excel misreads accents.
  return `\ufeff${[header, ...rows].map((cells) => `${cells.map(csvCell).join(',')}\n`).join('')}`
}

function rarityOf(layers: Layer[], drawn: Combination[]): Rarity[] {
  return layers.flatMap(({ name, traits }, layer) =>
    traits.map(({ value, share: asked }, trait) => {
      const count = drawn.filter((combination) => combination[layer] === trait).length
      return { layer: name, value, count, share: count / drawn.length, asked }
    }),
  )
}

/** Each image's files, in the order in which they are painted. */
function toPaint(layers: Layer[], tokens: { traits: Trait[]; path: string }[]): Pick<PainterJob, 'files' | 'images'> {
  const all = layers.flatMap(({ traits }) => traits)
  const places = new Map(all.map((trait, index) => [trait, index]))
  const images = tokens.map(({ traits, path }) => ({
    stack: traits.toSorted((a, b) => a.z - b.z).map((trait) => places.get(trait) as number),
    path,
  }))
  return { files: all.map(({ entry }) => entry.path), images }
}

/** Composes a set from a folder of layer folders, and writes it to `out` as a season folder. */
export async function generateArt(path: string, out: string, options: GenerateOptions = {}): Promise<Generated> {
  const { seed = randomBytes(8).toString('hex'), name } = options
  assertNames({ name })
  assertApart(path, out)
  if (existsSync(out) && !(statSync(out).isDirectory() && namesIn(out).length === 0)) {
    throw new StoaError(`${out} exists already.`, { hint: 'Give --out a new or empty folder.' })
  }
  const { layers, warnings, ...canvas } = await readLayers(path, options.order)
  const combinations = layers.reduce((product, { traits }) => product * BigInt(traits.length), 1n)
  const tokens = options.count ?? Number(combinations < DEFAULT_COUNT ? combinations : DEFAULT_COUNT)
  if (combinations < tokens) {
    const factors = layers.map((layer) => `${layer.traits.length} ${layer.name}`).join(' × ')
    throw new StoaError(
      `The layers give only ${formatCount(Number(combinations), 'combination')} (${factors}), too few for ${formatCount(tokens, 'token')}.`,
      { hint: 'Lower --count, or add traits.' },
    )
  }

  const drawn = drawCombinations(
    layers.map(({ traits }) => traits.map(({ share }) => share)),
    tokens,
    seed,
  )
  const { output, doubts } = planOutput(canvas, options)
  const { width, height, resample, format } = output
  warnings.push(...doubts.map((message) => ({ file: path, message })))
  await writeWhole(out, async (folder) => {
    mkdirSync(join(folder, 'images'), { recursive: true })
    const painted = drawn.map((combination, index) => ({
      traits: layers.map(({ traits }, layer) => traits[combination[layer] as number] as Trait),
      path: join(folder, 'images', `${index + 1}.${format}`),
    }))
    await render({ ...output, ...toPaint(layers, painted) }, progress('Painting'))
    warnings.push(...(await findLookAlikes(painted)))
    writeFileSync(join(folder, 'tokens.csv'), tokensCsv(layers, drawn, format))
    const season = { version: SEASON_VERSION, name, sets: [{ name: name ?? 'Generated set', from: 1, to: tokens }] }
    writeFileSync(join(folder, 'season.json'), `${JSON.stringify(season, null, 2)}\n`)
  })
  return { tokens, seed, combinations, width, height, resample, rarity: rarityOf(layers, drawn), warnings }
}
