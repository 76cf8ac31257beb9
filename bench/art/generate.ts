import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import sharp from 'sharp'
import { table } from '../../ops/cli/output.js'
import { measure, STOA, verdict } from './measure.js'

const IMAGES = 1000
const TRAITS = 6
const LAYERS = ['1.Sky', '2.Mist', '3.Stone', '4.Flower', '5.Light']

/** A full background, a wide translucent layer, two solid shapes and a soft glow, all with gradients. */
function drawing(layer: number, trait: number): string {
  const hue = layer * 67 + trait * 55
  const shapes = [
    '<rect width="1024" height="1024" fill="url(#fade)"/>',
    `<ellipse cx="512" cy="${600 + trait * 30}" rx="620" ry="300" fill="url(#fade)" opacity=".55"/>`,
    `<rect x="${200 + trait * 15}" y="420" width="560" height="460" rx="${60 + trait * 30}" fill="url(#fade)"/>`,
    `<circle cx="512" cy="${360 + trait * 12}" r="${190 + trait * 10}" fill="url(#fade)"/>`,
    `<circle cx="${250 + trait * 100}" cy="220" r="210" fill="url(#glow)"/>`,
  ]
  const stops = (opacity: number): string =>
    `<stop stop-color="hsl(${hue},60%,70%)"/><stop offset="1" stop-color="hsl(${hue + 70},50%,35%)" stop-opacity="${opacity}"/>`
  const paints = `<linearGradient id="fade" x2="1" y2="1">${stops(1)}</linearGradient><radialGradient id="glow">${stops(0)}</radialGradient>`
  return `<svg xmlns="http://www.w3.org/2000/svg" width="1024" height="1024">${paints}${shapes[layer]}</svg>`
}

function megabytesIn(folder: string): string {
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)
  return `${(bytes / 1e6).toFixed(0)} MB of PNG`
}

/** The largest difference in any channel of any pixel, over every fiftieth image. */
async function largestDifference(folders: string[]): Promise<number> {
  let largest = 0
  for (let id = 1; id <= IMAGES; id += 50) {
    const [ours, theirs] = await Promise.all(
      folders.map((folder) =>
        sharp(join(folder, `${id}.png`))
          .ensureAlpha()
          .raw()
          .toBuffer(),
      ),
    )
    ours?.forEach((value, at) => {
      largest = Math.max(largest, Math.abs(value - (theirs?.[at] ?? Number.NaN)))
    })
  }
  return largest
}

/** `stoa art generate` beside a plain sharp loop that composes the same combinations. */
export async function benchGenerate(scratch: string): Promise<void> {
  const [layers, set, plain] = [join(scratch, 'layers'), join(scratch, 'set'), join(scratch, 'plain')]
  for (const [layer, name] of LAYERS.entries()) {
    mkdirSync(join(layers, name), { recursive: true })
    for (let trait = 0; trait < TRAITS; trait++) {
      await sharp(Buffer.from(drawing(layer, trait))).toFile(join(layers, name, `T${trait}.png`))
    }
  }
  const ours = measure([STOA, 'art', 'generate', layers, '--out', set, '--count', `${IMAGES}`, '--seed', 'bench'])

  const rows = readFileSync(join(set, 'tokens.csv'), 'utf8').trim().split('\n').slice(1)
  const jobs = rows.map((line, index) => ({
    layers: line
      .split(',')
      .slice(-LAYERS.length)
      .map((trait, layer) => join(layers, LAYERS[layer] ?? '', `${trait}.png`)),
    out: join(plain, `${index + 1}.png`),
  }))
  mkdirSync(plain)
  writeFileSync(join(scratch, 'jobs.json'), JSON.stringify(jobs))
  const baseline = measure([fileURLToPath(new URL('plain-loop.js', import.meta.url)), join(scratch, 'jobs.json')])

  console.log(`Generating 1,000 images of five 1,024 px layers, ${TRAITS} traits each (one run)`)
  const images = join(set, 'images')
  const lines = [
    ['plain sharp loop', `${baseline.seconds.toFixed(1)} s`, megabytesIn(plain)],
    ['stoa art generate', `${ours.seconds.toFixed(1)} s`, megabytesIn(images)],
  ]
  console.log(table(lines, '  '))
  const [speedUp, difference] = [baseline.seconds / ours.seconds, await largestDifference([images, plain])]
  verdict(`${speedUp.toFixed(1)} times as fast`, 'at least 1.3', speedUp >= 1.3)
  verdict(`pixels differ from sharp's by at most ${difference} of 255`, 'rounding only, at most 2', difference <= 2)
}
