import { HttpProblem } from './http/problem.js'

/** Runs `width` jobs at a time. Past `depth` waiting jobs it refuses at once. */
export function createQueue(width: number, depth: number): <Value>(job: () => Promise<Value>) => Promise<Value> {
  const waiting: (() => void)[] = []
  let running = 0
  return async (job) => {
    if (running < width) running++
    else if (waiting.length < depth) await new Promise<void>((resolve) => waiting.push(resolve))
    else
      throw new HttpProblem(503, 'busy', 'The server has too much to fetch or draw.', {
        headers: { 'retry-after': '2' },
      })
    try {
      return await job()
    } finally {
      const next = waiting.shift()
      if (next) next()
      else running--
    }
  }
}
