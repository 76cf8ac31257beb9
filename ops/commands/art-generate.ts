import { type Command, InvalidArgumentError, Option } from 'commander'
import { MAX_TOKENS } from '../../sdk/limits.js'
import { addCommand, lazyAction } from '../cli/command.js'

function upTo(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${max}.`)
  }
}

/** Adds `art generate`. */
export function addArtGenerate(art: Command): void {
  addCommand(art, 'generate <layers>', 'compose a set from layer folders, as a season folder', [
    'stoa art generate layers --out lotus --count 500 --seed spring --name "Lotus Pond"',
    'stoa art generate layers --out lotus --order Background,Water,Flower --size 512 --format webp',
  ])
    .requiredOption('--out <dir>', 'where to write: a new or empty folder')
    .option('--count <number>', 'how many images (default: every combination, up to 100)', upTo(MAX_TOKENS))
    .option('--seed <text>', 'decides the draw and the shuffle (default: a random one, which is printed)')
    .option('--name <name>', 'the name of the season and of its set')
    .option('--order <layers>', 'the layers from the bottom up, parted by commas', (text) => text.split(','))
    .option('--size <pixels>', 'resize so that the longer side has this length', upTo(8192))
    .addOption(
      new Option('--resample <how>', 'how --size resizes (default: nearest for pixel art)').choices([
        'nearest',
        'smooth',
      ]),
    )
    .addOption(new Option('--format <format>', 'the image format').choices(['png', 'jpg', 'webp']).default('png'))
    .option('--quality <1-100>', 'compress with loss (default: 90 for jpg and webp, no loss for png)', upTo(100))
    .action(lazyAction(async () => (await import('../seasons/art/run-generate.js')).runGenerate))
}
