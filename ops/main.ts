#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Command } from 'commander'
import { reportFailure } from './cli/failure.js'
import { addAccess } from './commands/access.js'
import { addArtGenerate } from './commands/art-generate.js'
import { addDemo } from './commands/demo.js'
import { addDeploy } from './commands/deploy.js'
import { addDev } from './commands/dev.js'
import { addIpfsPack } from './commands/ipfs-pack.js'
import { addMinting } from './commands/minting.js'
import { addProposal } from './commands/proposal.js'
import { addSeasonBuild } from './commands/season-build.js'
import { addSeasonCreate } from './commands/season-create.js'
import { addSeasonRun } from './commands/season-run.js'
import { addSeasonUpload } from './commands/season-upload.js'
import { addSeasonVerify } from './commands/season-verify.js'
import { addStatus } from './commands/status.js'
import { addUpgrade } from './commands/upgrade.js'
import { packageRoot } from './package-root.js'

const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')) as { version: string }

const stoa = new Command('stoa')
  .description('Launch and run seasons of reward tokens on an ERC-2535 diamond.')
  .version(version)
  .showHelpAfterError('Add --help to see how this command is used.')

addDemo(stoa)
addDev(stoa)
addDeploy(stoa)
addStatus(stoa)

const season = stoa.command('season').description('build, publish, create and run seasons')
addSeasonBuild(season)
addSeasonUpload(season)
addSeasonCreate(season)
addSeasonVerify(season)
addSeasonRun(season)

addMinting(stoa)
addAccess(stoa)
addUpgrade(stoa)
addProposal(stoa)

addArtGenerate(stoa.command('art').description('make art for a season'))
addIpfsPack(stoa.command('ipfs').description('work with IPFS content'))

try {
  await stoa.parseAsync()
} catch (error) {
  reportFailure(error, process.argv.includes('--debug'))
  process.exitCode = 1
}
