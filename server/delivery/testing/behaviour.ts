import { acceptingTests } from './accepting.js'
import { claimingTests } from './claiming.js'
import { countingTests } from './counting.js'
import { erc721Tests } from './erc721.js'
import { levelTests } from './levels.js'
import { relayingTests } from './relaying.js'
import { sendingTests } from './sending.js'
import { storingTests } from './storing.js'
import { waitingTests } from './waiting.js'

/** All that delivery does in one process. It runs on each database. */
export function behaviourTests(rig) {
  const parts = [storingTests, acceptingTests, claimingTests, sendingTests, countingTests, relayingTests, waitingTests]
  for (const add of [...parts, erc721Tests, levelTests]) add(rig)
}
