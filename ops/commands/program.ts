import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command } from 'commander'
import { packageRoot } from '../package-root.js'
import { addAccess } from './access.js'
import { addArtGenerate } from './art-generate.js'
import { addDemo } from './demo.js'
import { addDeploy } from './deploy.js'
import { addDev } from './dev.js'
import { addIpfsPack } from './ipfs-pack.js'
import { addLevel } from './level.js'
import { addMinting } from './minting.js'
import { addModule } from './module.js'
import { addProposal } from './proposal.js'
import { addReward } from './reward.js'
import { addSales } from './sale.js'
import { addSeasonBuild } from './season-build.js'
import { addSeasonCreate } from './season-create.js'
import { addSeasonRun } from './season-run.js'
import { addSeasonUpload } from './season-upload.js'
import { addSeasonVerify } from './season-verify.js'
import { addServe } from './serve.js'
import { addStatus } from './status.js'
import { addUpgrade } from './upgrade.js'

/** The whole `stoa` command. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string }

  const stoa = new Command('stoa')
    .description('Launch and run seasons of reward tokens on an ERC-2535 diamond.')
    .version(version)
    .showHelpAfterError('Add --help to see how this command is used.')

  addDemo(stoa)
  addDev(stoa)
  addDeploy(stoa)
  addStatus(stoa)
  addServe(stoa)

  const season = stoa.command('season').description('build, publish, create and run seasons')
  addSeasonBuild(season)
  addSeasonUpload(season)
  addSeasonCreate(season)
  addSeasonVerify(season)
  addSeasonRun(season)

  addMinting(stoa)
  addLevel(stoa)
  addReward(stoa)
  addSales(stoa)
  addAccess(stoa)
  addModule(stoa)
  addUpgrade(stoa)
  addProposal(stoa)

  addArtGenerate(stoa.command('art').description('make art for a season'))
  addIpfsPack(stoa.command('ipfs').description('work with IPFS content'))
  return stoa
}
