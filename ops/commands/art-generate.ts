import { type Command, InvalidArgumentError, Option } from 'commander'
import { MAX_TOKENS } from '../../sdk/metadata/ids.js'
import { countOf } from '../../sdk/metadata/problems.js'
import type { GenerateOptions } from '../art/generate.js'
import { action, addCommand } from '../cli/command.js'
import { type Result, table } from '../cli/output.js'
import { warnOf } from '../input/findings.js'

function upTo(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${max}.`)
  }
}

async function generate(layers: string, options: GenerateOptions & { out: string }): Promise<Result> {
  const { generateArt } = await import('../art/generate.js')
  const { out } = options
  const generated = await generateArt(layers, out, options)
  const { tokens, seed, combinations, width, height, rarity, warnings } = generated
  warnOf(warnings)
  const percent = (share: number): string => `${(share * 100).toFixed(1)}%`
  const rows = rarity.map(({ layer, value, count, share, asked }) => [
    layer,
    value,
    `${count}`,
    percent(share),
    percent(asked),
  ])
  const lines = [
    table([['Layer', 'Trait', 'Tokens', 'Share', 'Asked'], ...rows]),
    '',
    `Wrote ${countOf(tokens, 'image')} of ${width} × ${height}, out of ${combinations.toLocaleString('en')} combinations, to ${out}.`,
    `The seed was ${seed}. The same layers and --seed give the same set again.`,
  ]
  return { json: { ...generated, out }, text: lines.join('\n') }
}

/** Adds `art generate`. */
export function addArtGenerate(art: Command): void {
  addCommand(art, 'generate <layers>', 'compose a set from layer folders, as a season folder', [
    'stoa art generate layers --out lotus --count 500 --seed spring --name "Lotus Pond"',
    'stoa art generate layers --out lotus --order Background,Water,Flower --size 512 --format webp',
  ])
    .requiredOption('--out <folder>', 'where to write: a new or empty folder')
    .option('--count <n>', 'how many images (default: every combination, up to 100)', upTo(MAX_TOKENS))
    .option('--seed <text>', 'decides the draw and the shuffle (default: a random one, which is printed)')
    .option('--name <name>', 'the name of the season and of its set')
    .option('--order <layers>', 'the layers from the bottom up, parted by commas', (text) => text.split(','))
    .option('--size <pixels>', 'resize so that the longer side has this length', upTo(8192))
    .addOption(new Option('--format <format>', 'the image format').choices(['png', 'jpg', 'webp']).default('png'))
    .option('--quality <1-100>', 'compress with loss (default: 90 for jpg and webp, no loss for png)', upTo(100))
    .action(action(generate))
}
