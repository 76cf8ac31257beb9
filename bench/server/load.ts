import { connect } from 'node:net'

/** What a run of requests measured. */
export interface Load {
  perSecond: number
  medianMs: number
  p99Ms: number
}

/** Runs `lanes` loops side by side for some seconds. Each is made by `openLane`, and does one request a turn. */
export async function runLanes(lanes: number, seconds: number, openLane: () => () => Promise<unknown>): Promise<Load> {
  const times: number[] = []
  const start = performance.now()
  async function lane(request: () => Promise<unknown>): Promise<void> {
    for (let now = start; now < start + seconds * 1000; ) {
      await request()
      times.push(performance.now() - now)
      now = performance.now()
    }
  }
  await Promise.all(Array.from({ length: lanes }, () => lane(openLane())))
  const perSecond = (times.length * 1000) / (performance.now() - start)
  times.sort((a, b) => a - b)
  const at = (part: number): number => times[Math.floor(times.length * part)] as number
  return { perSecond, medianMs: at(0.5), p99Ms: at(0.99) }
}

/** A request, and a check of the body that it gets. */
export interface Asking {
  next(): { path: string; json?: string }
  isRight(body: Buffer): boolean
}

/** Loads a server over plain sockets, since Node's HTTP client would take more of the processor than the server does. */
export async function load(url: string, lanes: number, seconds: number, { next, isRight }: Asking): Promise<Load> {
  const { hostname, port } = new URL(url)
  const closers: (() => void)[] = []
  return runLanes(lanes, seconds, () => {
    const socket = connect(Number(port), hostname).setNoDelay()
    closers.push(() => socket.destroy())
    let bytes: Buffer = Buffer.alloc(0)
    let settle: (fault?: Error) => void
    socket.on('error', (error) => settle(error))
    socket.on('data', (chunk) => {
      bytes = bytes.length > 0 ? Buffer.concat([bytes, chunk]) : chunk
      const start = bytes.indexOf('\r\n\r\n') + 4
      const head = bytes.toString('latin1', 0, start)
      if (start < 4 || bytes.length < start + Number(/content-length: (\d+)/i.exec(head)?.[1])) return
      const isGood = head.startsWith('HTTP/1.1 200') && isRight(bytes.subarray(start))
      settle(isGood ? undefined : new Error(`A wrong answer: ${bytes.toString('utf8', 0, 1000)}`))
      bytes = Buffer.alloc(0)
    })
    return () =>
      new Promise<void>((resolve, reject) => {
        settle = (fault) => (fault ? reject(fault) : resolve())
        const { path, json = '' } = next()
        const body = json && `content-type: application/json\r\ncontent-length: ${json.length}\r\n`
        socket.write(`${json ? 'POST' : 'GET'} ${path} HTTP/1.1\r\nhost: ${hostname}\r\n${body}\r\n${json}`)
      })
  }).finally(() => {
    for (const close of closers) close()
  })
}
