import { themeOf, useStore } from '../store';

const KEY = 'lsg-ocean:theme';

/** Where storage is forbidden or full, a chosen theme holds for this visit. */
function ifStorageAllows(task: (storage: Storage) => void): void {
  try {
    task(localStorage);
  } catch {
    return;
  }
}

/** Keeps the document in the theme that the user chose, on this visit or an earlier one, or else in the system's. */
export function followTheme(): void {
  ifStorageAllows((storage) => {
    const theme = storage.getItem(KEY);
    if (theme === 'light' || theme === 'dark') useStore.setState({ theme });
  });
  useStore.subscribe((now, before) => {
    document.documentElement.dataset.theme = themeOf(now);
    if (now.theme !== before.theme) ifStorageAllows((storage) => storage.setItem(KEY, now.theme));
  });
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => useStore.setState({ systemTheme: dark.matches ? 'dark' : 'light' });
  dark.addEventListener('change', follow);
  follow();
}
