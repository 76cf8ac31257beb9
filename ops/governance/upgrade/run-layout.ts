import { relative } from 'node:path'
import { type Result, warn } from '../../cli/output.js'
import { packageRoot } from '../../package-root.js'
import { withOurModules } from '../compile/config.js'
import { loadBuild } from '../compile/load-build.js'
import { compareWithCommitted, LAYOUT_FILE, writeCommitted } from '../compile/storage/committed.js'
import { refuseFaults } from '../compile/storage/faults.js'

/** `stoa upgrade layout` */
export async function runLayout({ write }: { write?: boolean }): Promise<Result> {
  const folder = process.cwd()
  // This package answers for every module that it ships, listed or not.
  const build = loadBuild(folder, relative(packageRoot, folder) === '' ? withOurModules(folder) : undefined)
  const { faults, appended } = (write ? writeCommitted : compareWithCommitted)(build)
  if (write)
    for (const { message } of faults) warn(`A diamond with the earlier layout cannot take this build: ${message}`)
  else refuseFaults(faults)
  const news =
    appended.length > 0 ? ` New: ${appended.join(', ')}.${write ? '' : ' Add --write to keep that too.'}` : ''
  return { json: { faults, appended }, text: `${write ? 'Wrote' : 'The build keeps to'} ${LAYOUT_FILE}.${news}` }
}
