import type { ChildProcess } from 'node:child_process'

type Calls<Self> = Record<keyof Self, (...args: never[]) => Promise<unknown>>

type Message =
  | { id: number; name: string; args: never[] }
  | { id: number; value?: unknown; failure?: { message: string; code: unknown } }

/** Calls a function of the other process. */
export type Call<Theirs extends Calls<Theirs>> = <Name extends keyof Theirs>(
  name: Name,
  ...args: Parameters<Theirs[Name]>
) => ReturnType<Theirs[Name]>

/** The `code` of a call to a process that has ended. */
export const GONE = 'process-gone'

/** Calls in both directions between a process and its child, over Node's private channel. */
export function openChannel<Ours extends Calls<Ours>, Theirs extends Calls<Theirs>>(
  other: ChildProcess | NodeJS.Process,
  ours: Ours,
): Call<Theirs> {
  const waiting = new Map<number, { resolve: (value: unknown) => void; reject: (error: Error) => void }>()
  const gone = (): Error => Object.assign(new Error('The other process has ended.'), { code: GONE })
  const send = (message: Message): void => void other.send?.(message, undefined, undefined, () => {})
  let lastId = 0

  other.on('message', (message: Message) => {
    const { id } = message
    if ('name' in message) {
      ours[message.name as keyof Ours](...message.args).then(
        (value) => send({ id, value }),
        (error: NodeJS.ErrnoException) => send({ id, failure: { message: error.message, code: error.code } }),
      )
      return
    }
    const { value, failure } = message
    if (failure) waiting.get(id)?.reject(Object.assign(new Error(failure.message), { code: failure.code }))
    else waiting.get(id)?.resolve(value)
    waiting.delete(id)
  })
  other.once('disconnect', () => {
    for (const { reject } of waiting.values()) reject(gone())
  })

  return (name, ...args) =>
    new Promise((resolve, reject) => {
      if (!other.connected) return reject(gone())
      waiting.set(++lastId, { resolve, reject })
      send({ id: lastId, name: name as string, args: args as never[] })
    }) as never
}
