import { collectDefaultMetrics } from 'prom-client'
import { createApp } from './app.js'
import { openContext } from './context.js'
import { openDataFolder } from './data-folder.js'
import { startDelivery } from './delivery/start.js'
import { listen } from './http/listen.js'
import { startIndex } from './index/start.js'
import { readSettings, type ServeOptions } from './settings.js'
import { siteRoutes } from './site.js'

/** A server that answers. Its index may still be catching up. */
export interface RunningServer {
  url: string
  stop(): Promise<void>
}

/** Starts every part, in this process but for Ponder. They stop in the opposite order, after the port has closed. */
export async function startServer(options: ServeOptions): Promise<RunningServer> {
  const settings = readSettings(options)
  const listener = await listen(settings)
  const stops: (() => Promise<void>)[] = []
  const stop = async (): Promise<void> => {
    await listener.close()
    for (const each of stops.splice(0).reverse()) await each()
  }
  try {
    const context = await openContext(options, settings, listener.url)
    const { log, metrics } = context
    stops.push(
      await openDataFolder(context, () => {
        log.error('The lock on the data folder was lost, so another server may be writing there. Stopping at once.')
        process.exit(1)
      }),
    )
    collectDefaultMetrics({ register: metrics })
    const site = siteRoutes(context, options)
    const index = options.index === false ? undefined : await startIndex(context)
    if (index) stops.push(index.stop)
    if (!context.reader) log.warn('There is no --gateway, so tokens have no metadata or images.')
    // On any other interface, the address that it listens on is not one that people can open.
    const ownPage = site && /^(127\.|localhost$|::1$)/.test(settings.host) ? listener.url : undefined
    const delivery = await startDelivery(context, { ...options, appUrl: options.appUrl || ownPage })
    if (delivery) stops.push(delivery.stop)
    listener.serve(createApp(context, { index, site, delivery: delivery?.routes }))
    log.info({ url: listener.url }, 'The server is listening.')
    return { url: listener.url, stop }
  } catch (error) {
    await stop()
    throw error
  }
}
