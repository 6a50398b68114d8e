import './styles/index.css';
import './no-eval';
import { lazy } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { Guard } from './shell/Guard';
import { handleKey } from './shell/keys';
import { followTheme } from './shell/theme';
import { start } from './start';
import { notifyError } from './ui/notices';

const BenchmarkPage = lazy(() => import('./benchmark/BenchmarkPage'));

const isBenchmark = new URLSearchParams(location.search).has('benchmark');
followTheme();
if (!isBenchmark) {
  addEventListener('keydown', handleKey);
  start().catch(notifyError);
}
createRoot(document.getElementById('root') ?? document.body).render(
  <Guard>{isBenchmark ? <BenchmarkPage /> : <App />}</Guard>,
);
