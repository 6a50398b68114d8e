import { expect, it } from 'vitest';
import { makeView } from '../plots/view';
import { changeView, closePanel, getViews, openView, setViews, useStore } from './store';

const show = (...kinds) => setViews(kinds.map((kind) => makeView({ kind })));
const idOf = (n) => useStore.getState().panels[n].id;
const kinds = () => getViews().map(({ kind }) => kind);

it('turns linked globes together, and leaves other panels as they are', () => {
  show('map', 'map', 'section');
  const [first, , section] = getViews();
  changeView(idOf(0), { ...first, centre: [100, -40], field: 'salinity' });
  expect(getViews()[1]).toMatchObject({ centre: [100, -40], field: 'temperature' });
  expect(getViews()[2]).toBe(section);
});

it('opens a view in a panel of its kind, else a new one, and never in the panel that asked', () => {
  show('map', 'column');
  openView(makeView({ kind: 'column', at: [1, 2] }), idOf(0));
  expect(getViews()).toMatchObject([{ kind: 'map' }, { at: [1, 2] }]);
  openView(makeView({ kind: 'section' }), idOf(0));
  expect(kinds()).toEqual(['map', 'column', 'section']);
  show('series', 'series', 'series', 'map');
  openView(makeView({ kind: 'column' }), idOf(3));
  expect(kinds()).toEqual(['series', 'series', 'column', 'map']);
});

it('keeps from one to four panels', () => {
  show('map', 'map', 'map', 'map', 'map');
  expect(kinds()).toHaveLength(4);
  for (let n = 0; n < 4; n++) closePanel(idOf(0));
  expect(kinds()).toHaveLength(1);
});
