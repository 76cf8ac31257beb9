import type { IpfsReader } from '../../sdk/metadata/reader.js'
import type { Car } from './car-file.js'

/** Somewhere that keeps IPFS content. */
export interface IpfsTarget {
  /** For messages. It holds no secret. */
  name: string
  /** Reads back what it keeps. Nothing if that takes a gateway. */
  reader: IpfsReader | undefined
  isPinned(car: Car): Promise<boolean>
  /** Returns only once the CAR's own root is pinned. */
  upload(car: Car, onProgress: (sent: number, total: number) => void): Promise<void>
}
