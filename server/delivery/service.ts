import type { Context } from '../context.js'
import type { Config } from './config.js'
import type { Store } from './store/open.js'

/** What every part of delivery works with. */
export interface Service extends Context, Store {
  config: Config
}
