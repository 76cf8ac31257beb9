/** A layer's image without its transparent pixels, which in most layers are most of them. */
export interface Sprite {
  /** RGBA, run after run. */
  pixels: Uint8Array
  /** Three numbers a run: its first byte on the canvas, its length in bytes, and 1 if it is opaque. */
  runs: Uint32Array
}

/** Cuts RGBA pixels into opaque and translucent runs. */
export function toSprite(rgba: Uint8Array): Sprite {
  const kindAt = (at: number): number => (rgba[at + 3] === 0 ? -1 : Number(rgba[at + 3] === 255))
  const pixels = new Uint8Array(rgba.length)
  const runs: number[] = []
  let length = 0
  for (let start = 0, end = 0; start < rgba.length; start = end) {
    const kind = kindAt(start)
    while (end < rgba.length && kindAt(end) === kind) end += 4
    if (kind < 0) continue
    runs.push(start, end - start, kind)
    pixels.set(rgba.subarray(start, end), length)
    length += end - start
  }
  return { pixels: pixels.slice(0, length), runs: Uint32Array.from(runs) }
}

/**
 * Paints a sprite over an RGBA canvas, as sharp's `composite` does to within rounding. That works through every pixel of
 * every layer, where this copies opaque runs and skips transparent ones.
 */
export function paint(canvas: Uint8Array, { pixels, runs }: Sprite): void {
  let from = 0
  for (let run = 0; run < runs.length; run += 3) {
    let to = runs[run] as number
    const end = from + (runs[run + 1] as number)
    if (runs[run + 2]) canvas.set(pixels.subarray(from, end), to)
    else {
      for (; from < end; from += 4, to += 4) {
        const over = pixels[from + 3] as number
        const under = ((canvas[to + 3] as number) * (255 - over)) / 255
        const part = over / (over + under)
        for (let channel = 0; channel < 3; channel++) {
          const below = canvas[to + channel] as number
          canvas[to + channel] = below + ((pixels[from + channel] as number) - below) * part + 0.5
        }
        canvas[to + 3] = over + under + 0.5
      }
    }
    from = end
  }
}
