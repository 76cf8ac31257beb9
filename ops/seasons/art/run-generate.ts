import { formatCount, formatNumber } from '../../../sdk/format.js'
import { type Result, table } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { type GenerateOptions, generateArt } from './generate.js'

const RESAMPLED = {
  nearest: 'The layers were resized as pixel art, with hard edges. --resample smooth would blend them.',
  smooth: 'The layers were resized smoothly. For pixel art, give --resample nearest.',
}

/** `stoa art generate` */
export async function runGenerate(layers: string, options: GenerateOptions & { out: string }): Promise<Result> {
  const { out } = options
  const generated = await generateArt(layers, out, options)
  const { tokens, seed, combinations, width, height, resample, rarity, warnings } = generated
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
    `Wrote ${formatCount(tokens, 'image')} of ${width} × ${height}, out of ${formatNumber(combinations)} combinations, to ${out}.`,
    ...(options.size && !options.resample ? [RESAMPLED[resample]] : []),
    `The seed was ${seed}. The same layers and --seed give the same set again.`,
  ]
  return { json: { ...generated, out }, text: lines.join('\n') }
}
