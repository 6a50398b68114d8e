/** Gives the relative imports in dist/types their `.js`, without which a project that resolves as Node does finds none of them. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const folder = process.argv[2] ?? 'dist/types';

for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
  if (!name.endsWith('.d.ts')) continue;
  const file = join(folder, name);
  const completed = readFileSync(file, 'utf8').replace(
    /(?<=(?:from |import\()['"])\.[^'"]*(?<!\.js)(?=['"])/g,
    (path) => (existsSync(join(dirname(file), `${path}.d.ts`)) ? `${path}.js` : `${path}/index.js`),
  );
  writeFileSync(file, completed);
}
