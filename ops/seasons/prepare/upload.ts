import { progress } from '../../cli/output.js'
import type { IpfsTarget } from '../../ipfs/target.js'
import { carsOf, type IpfsRecord } from '../build/build-record.js'

/** One of a build's two folders, and whether it had to be sent. */
export interface Upload {
  part: string
  cid: string
  uploaded: boolean
}

/** Sends a build's images and then its metadata, each unless it is pinned already. */
export async function uploadBuild(folder: string, record: IpfsRecord, target: IpfsTarget): Promise<Upload[]> {
  const uploads: Upload[] = []
  for (const car of carsOf(folder, record)) {
    const uploaded = !(await target.isPinned(car))
    const show = progress(`Uploading ${car.part} (kB)`)
    if (uploaded) await target.upload(car, (sent, total) => show(Math.ceil(sent / 1000), Math.ceil(total / 1000)))
    uploads.push({ part: car.part, cid: car.cid, uploaded })
  }
  return uploads
}
