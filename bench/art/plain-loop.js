// The baseline: `node plain-loop.js JOBS.json` composes each image with sharp, one at a time.
import { readFileSync } from 'node:fs'
import sharp from 'sharp'

/** @type {{ layers: string[], out: string }[]} */
const jobs = JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8'))
for (const { layers, out } of jobs) {
  const [bottom, ...above] = layers
  await sharp(bottom)
    .composite(above.map((input) => ({ input })))
    .png()
    .toFile(out)
}
