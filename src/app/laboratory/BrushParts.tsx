/** What the paint brush and the sea-floor editor share. */
import { type LucideIcon, Redo2, Undo2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Point } from '../../grid/regions';
import { apply } from '../ocean/actions';
import { useStatus } from '../ocean/status';
import type { Brush } from '../store';
import { Button, Disclosure, NumberField } from '../ui';
import { stroke, takeBrush } from './brush';
import { NumberControl } from './NumberControl';

interface ToolsProps<Name> {
  readonly tools: readonly { readonly name: Name; readonly label: string; readonly icon: LucideIcon }[];
  readonly inHand?: Name;
  readonly brushOf: (name: Name) => Brush;
}

/** A second press puts the tool down, and gives the map back to the hand. */
export function Tools<Name extends string>({ tools, inHand, brushOf }: ToolsProps<Name>): ReactElement {
  return (
    <div className="tools">
      {tools.map(({ name, label, icon }) => (
        <Button
          key={name}
          icon={icon}
          aria-pressed={name === inHand}
          onClick={() => takeBrush(name === inHand ? undefined : brushOf(name))}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

export function BrushSize({ brush, origin }: { readonly brush: Brush; readonly origin: number }): ReactElement {
  return (
    <NumberControl
      label="Radius"
      unit="km"
      min={100}
      max={4000}
      origin={origin}
      value={brush.radiusKm}
      onChange={(radiusKm) => takeBrush({ ...brush, radiusKm })}
    />
  );
}

/** A straight stroke between two places, for the keyboard and for exactness. */
export function TypedStroke({ brush }: { readonly brush: Brush }): ReactElement {
  const [ends, setEnds] = useState<readonly Point[]>([
    [-45, 55],
    [-25, 55],
  ]);
  return (
    <Disclosure title="Type a stroke instead">
      {ends.map(([east, north], n) => (
        <div className="pair" key={n}>
          <NumberField
            label={`${n ? 'To' : 'From'} longitude`}
            unit="°E"
            min={-180}
            max={360}
            value={east}
            onChange={(next) => setEnds(ends.with(n, [next, north]))}
          />
          <NumberField
            label={`${n ? 'To' : 'From'} latitude`}
            unit="°N"
            min={-90}
            max={90}
            value={north}
            onChange={(next) => setEnds(ends.with(n, [east, next]))}
          />
        </div>
      ))}
      <Button onClick={() => stroke(brush, ends)}>Make the stroke</Button>
    </Disclosure>
  );
}

export function UndoRedo(): ReactElement {
  const canUndo = useStatus(({ run }) => run?.canUndo);
  const canRedo = useStatus(({ run }) => run?.canRedo);
  return (
    <div className="pair">
      <Button icon={Undo2} disabled={!canUndo} onClick={() => apply({ kind: 'undo' })}>
        Undo
      </Button>
      <Button icon={Redo2} disabled={!canRedo} onClick={() => apply({ kind: 'redo' })}>
        Redo
      </Button>
    </div>
  );
}
