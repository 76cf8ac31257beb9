import { behaviourTests } from './testing/behaviour.js'
import { startRig } from './testing/rig.js'

const rig = await startRig()
behaviourTests(rig)
