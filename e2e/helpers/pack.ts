import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Packs before any test starts, since some versions of npm rebuild dist/ as they pack. */
export default function pack() {
  const folder = mkdtempSync(join(tmpdir(), 'lsg-tarball-'));
  execFileSync('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { stdio: 'pipe' });
  process.env.LSG_TARBALL = join(folder, readdirSync(folder)[0]);
  return () => rmSync(folder, { recursive: true, force: true });
}
