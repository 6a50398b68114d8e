/** The service worker: it keeps the app for use without a network, and serves it isolated whatever its host sends. */
import { clientsClaim, type WorkboxPlugin } from 'workbox-core';
import { ExpirationPlugin } from 'workbox-expiration';
import { addPlugins, precacheAndRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { CacheFirst } from 'workbox-strategies';
import { ISOLATION_HEADERS } from '../../engine/isolation';

/** The build writes the list of the app's files in place of `__WB_MANIFEST`. */
declare const self: Window & { readonly __WB_MANIFEST: PrecacheEntry[]; skipWaiting(): Promise<void> };

/** These are fetched, and then kept, only once they are chosen. */
const FINER_EARTHS = /\/worlds\/(earth-(?!today\.)[\w-]+|supercontinent)\.lsg/;

/** For the app's own files alone: a course page in the same folder may show what an isolated page cannot. */
const isolating: WorkboxPlugin = {
  async handlerWillRespond({ response }) {
    if (!response.ok) return response;
    const isolated = new Response(response.body, response);
    for (const [name, value] of Object.entries(ISOLATION_HEADERS)) isolated.headers.set(name, value);
    return isolated;
  },
};

addPlugins([isolating]);
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
registerRoute(
  FINER_EARTHS,
  new CacheFirst({ cacheName: 'lsg-ocean-earths', plugins: [new ExpirationPlugin({ maxEntries: 4 })] }),
);
clientsClaim();
self.addEventListener('message', ({ data }) => data?.type === 'SKIP_WAITING' && void self.skipWaiting());
