import { Play, Square } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import { HEADLINE, HEADLINE_NAMES, type HeadlineName } from '../../diagnostics/headline';
import { NUDGES } from '../../model/nudges';
import { usualFigure } from '../../plots/studies/members';
import { useApp, useScreen } from '../screen/app';
import type { Plan, Span } from '../state/study';
import { Button, Form, NumberField, Segmented, Select } from '../ui';
import { Response } from './Response';
import { showInStudy, startStudy, studyOnScreen } from './study';
import { canGoOn } from './study-plan';
import { type Nudged, NudgeFields, SpanFields } from './StudyFields';

const KINDS = [
  { value: 'one', label: 'One control' },
  { value: 'two', label: 'Two controls' },
  { value: 'map', label: 'Map' },
] as const;

const HINTS = {
  one: 'Runs copies of the ocean on screen, each with another value of one control.',
  two: 'Runs a copy of the ocean on screen for each pair of values, and draws the regimes.',
  map: 'Runs copies of the ocean on screen, each nudged on one patch of sea, and maps where a nudge matters.',
};

/** The form keeps what was typed for each kind of study. */
interface Draft {
  readonly kind: (typeof KINDS)[number]['value'];
  readonly first: Span;
  readonly second: Span;
  readonly nudged: Nudged;
  readonly years: number;
  readonly mapYears: number;
}

const FIRST_DRAFT: Draft = {
  kind: 'one',
  first: { name: 'southernWesterlies', from: 0, to: 2, members: 5 },
  second: { name: 'hosing', from: 0, to: 0.6, members: 4 },
  nudged: { nudge: 'freshwater', amount: NUDGES.freshwater.default, degrees: 30 },
  years: 50,
  mapYears: 20,
};

function draftOf(plan?: Plan): Draft {
  if (!plan) return FIRST_DRAFT;
  if ('nudge' in plan) return { ...FIRST_DRAFT, kind: 'map', nudged: plan, mapYears: plan.years };
  const { second, years, ...first } = plan;
  return { ...FIRST_DRAFT, kind: second ? 'two' : 'one', first, second: second ?? FIRST_DRAFT.second, years };
}

function planOf({ kind, first, second, nudged, years, mapYears }: Draft): Plan {
  return kind === 'map' ? { ...nudged, years: mapYears } : { ...first, years, ...(kind === 'two' && { second }) };
}

/** Why its members would all be alike. */
function faultOf(plan: Plan): string | undefined {
  if ('nudge' in plan) return plan.amount ? undefined : 'A nudge of 0 changes nothing.';
  if (plan.name === plan.second?.name) return 'Choose two different controls.';
  return [plan, plan.second].some((span) => span && span.from === span.to) ? 'From and To must differ.' : undefined;
}

export function Sensitivity(): ReactElement {
  const app = useApp();
  const study = useScreen(studyOnScreen);
  const [draft, setDraft] = useState(() => draftOf(study?.plan));
  const [picked, setPicked] = useState(() => usualFigure(app.get().figures));
  const present = useScreen(useShallow(({ figures }) => HEADLINE_NAMES.filter((name) => figures?.[name] !== null)));
  const figure = study?.figure ?? picked;
  const figures = HEADLINE_NAMES.filter(
    (name) => name === figure || present.includes(name) || study?.members.some((member) => member.figures?.[name]),
  );
  const pick = (name: HeadlineName): void => {
    setPicked(name);
    showInStudy(app, { figure: name, boundary: undefined });
  };
  const edit = (part: Partial<Draft>): void => setDraft({ ...draft, ...part });
  const [{ kind }, plan] = [draft, planOf(draft)];
  const fault = faultOf(plan);
  const isHalfDone = study !== undefined && canGoOn(study);
  return (
    <>
      <Form onSubmit={() => fault ?? startStudy(app, plan, figure).catch(app.notifyError)}>
        <Segmented label="Kind of study" value={kind} options={KINDS} onChange={(next) => edit({ kind: next })} />
        <p className="hint">{HINTS[kind]}</p>
        {kind === 'map' ? (
          <NudgeFields value={draft.nudged} onChange={(nudged) => edit({ nudged })} />
        ) : (
          <SpanFields
            label="Control to vary"
            countLabel={kind === 'one' ? 'Members' : 'Values'}
            value={draft.first}
            onChange={(first) => edit({ first })}
          />
        )}
        {kind === 'two' && (
          <SpanFields
            label="Second control"
            countLabel="Values"
            value={draft.second}
            onChange={(second) => edit({ second })}
          />
        )}
        <NumberField
          live
          label="Years each"
          integer
          min={1}
          max={10_000}
          value={plan.years}
          onChange={(years) => edit(kind === 'map' ? { mapYears: years } : { years })}
        />
        <Select
          label="Response"
          value={figure}
          options={figures.map((value) => ({ value, label: HEADLINE[value].label }))}
          onChange={pick}
        />
        {fault && <p className="field-problem">{fault}</p>}
        {study?.running ? (
          <Button key="stop" icon={Square} onClick={() => app.get().stopStudy?.()}>
            Stop the members
          </Button>
        ) : (
          <Button icon={Play} variant={isHalfDone ? undefined : 'primary'} disabled={fault !== undefined} type="submit">
            {isHalfDone ? 'Start anew' : 'Start the members'}
          </Button>
        )}
      </Form>
      {study && <Response study={study} figure={figure} />}
    </>
  );
}
