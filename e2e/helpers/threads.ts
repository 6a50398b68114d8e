/** Makes a site's workers tell what their threads do, on a machine of any size. */
import type { Site } from './site';

export const withCores = (cores: number): string =>
  `Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${cores} });`;

/** Resolves, in the page, when a helper has taken on its fifth task. */
export const UNTIL_HELPED = `new Promise((resolve) => { (window.helpers = new BroadcastChannel('helpers')).onmessage = () => resolve(true); })`;

/** @param then what a helper does once it has taken on its fifth task, and before it does that task */
export async function watchHelpers(site: Site, then = ''): Promise<void> {
  await site.prependTo('ocean.worker', withCores(2));
  await site.prependTo(
    'helper.worker',
    `{ const [claim, channel] = [Atomics.compareExchange, new BroadcastChannel('helpers')]; let tasks = 0;
       Atomics.compareExchange = (words, at, free, mine) => {
         const found = claim(words, at, free, mine);
         if (found === free && ++tasks === 5) { channel.postMessage(''); ${then} }
         return found;
       }; }`,
  );
}
