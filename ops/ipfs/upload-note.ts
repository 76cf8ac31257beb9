import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import * as z from 'zod/mini'
import { warn } from '../cli/output.js'
import { writeJsonFile } from '../files/json-file.js'
import { jsonOf } from '../input/maybe-json.js'

const schema = z.object({ at: z.number(), location: z.optional(z.string()), isWhole: z.optional(z.boolean()) })

/** Where the pieces of an upload go, or that the service has all of it. */
export type UploadState = Omit<z.infer<typeof schema>, 'at'>

/** What a service has not listed after a day, it has dropped. */
const LIFETIME_MS = 86_400_000

/** What one run leaves for the next about an upload that is not pinned yet. Losing it costs only a second upload. */
export class UploadNote {
  readonly path: string

  /** `account` tells one service and token from another. Only a part of its hash is stored. */
  constructor(folder: string, account: string, cid: string) {
    const tag = createHash('sha256').update(account).digest('hex').slice(0, 8)
    this.path = resolve(folder, '.stoa/uploads', `${cid}-${tag}.json`)
  }

  read(): UploadState | undefined {
    const state = existsSync(this.path) ? schema.safeParse(jsonOf(readFileSync(this.path))).data : undefined
    return state && Date.now() - state.at < LIFETIME_MS ? state : undefined
  }

  write(state: UploadState): void {
    try {
      writeJsonFile(this.path, { ...state, at: Date.now() })
    } catch (error) {
      warn(`${(error as Error).message} If this run stops, the next one uploads again.`)
    }
  }

  remove(): void {
    if (existsSync(this.path)) rmSync(this.path)
  }
}
