import type { Context, Part } from '../context.js'
import { createApi } from '../http/api.js'
import { type DeliveryOptions, readConfig } from './config.js'
import { addChangeRoutes } from './http/change-routes.js'
import { addClaimRoutes } from './http/claim-routes.js'
import { addLevelRoutes } from './http/level-routes.js'
import { addRewardRoutes } from './http/reward-routes.js'
import { requireToken } from './http/token.js'
import { addMetrics } from './metrics.js'
import { createAccept } from './rewards/accept.js'
import { createChooser } from './rewards/tokens.js'
import { startSender } from './sender/sender.js'
import type { Service } from './service.js'
import { createStatus } from './status.js'
import { openStore } from './store/open.js'
import { startWebhooks } from './webhooks.js'

export type { DeliveryOptions }

/** The routes and the background work of delivery, on a store that is open. Stopping leaves it open. */
export async function runDelivery(service: Service): Promise<Part> {
  const choose = await createChooser(service)
  const status = createStatus(service)
  const guard = requireToken(service)
  const routes = createApi()
  addRewardRoutes(routes, service, { guard, status, accept: createAccept(service, choose) })
  addChangeRoutes(routes, service, { guard, choose })
  addLevelRoutes(routes, service, guard)
  addClaimRoutes(routes, service)
  addMetrics(service, status)

  const { webhook } = service.config
  const workers = [startSender(service), ...(webhook ? [startWebhooks(service, webhook)] : [])]
  return { routes, stop: async () => void (await Promise.all(workers.map((worker) => worker.stop()))) }
}

/** Starts delivery, or gives nothing if its keys are not set. */
export async function startDelivery(context: Context, options: DeliveryOptions): Promise<Part | undefined> {
  const config = await readConfig(context, options)
  if (!config) return undefined
  const store = await openStore(context, config.secret)
  try {
    const { routes, stop } = await runDelivery({ ...context, ...store, config })
    return { routes, stop: () => stop().finally(store.database.close) }
  } catch (error) {
    await store.database.close()
    throw error
  }
}
