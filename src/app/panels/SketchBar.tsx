import { Undo2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button, IconButton, TextField } from '../ui';
import { type Sketch, SKETCHES } from './sketch';

interface SketchBarProps {
  readonly sketch: Sketch;
  readonly onChange: (sketch: Sketch | undefined) => void;
  readonly onDone: (name: string) => void;
}

export function SketchBar({ sketch, onChange, onDone }: SketchBarProps): ReactElement {
  const { label, hint, least } = SKETCHES[sketch.kind];
  const [name, setName] = useState('');
  const enough = sketch.points.length >= least;
  return (
    <form
      className="plot-bar floating row"
      onSubmit={(event) => {
        event.preventDefault();
        onDone(name.trim() || label);
      }}
    >
      {enough && sketch.kind !== 'section' ? (
        <TextField
          label="Name"
          hideLabel
          placeholder={`Name this ${label.toLowerCase()}`}
          maxLength={50}
          value={name}
          onChange={setName}
        />
      ) : (
        <span role="status">{hint}</span>
      )}
      <IconButton
        icon={Undo2}
        label="Take back the last point"
        disabled={!sketch.points.length}
        onClick={() => onChange({ ...sketch, points: sketch.points.slice(0, -1) })}
      />
      <Button variant="ghost" onClick={() => onChange(undefined)}>
        Cancel
      </Button>
      <Button type="submit" variant="primary" disabled={!enough}>
        Done
      </Button>
    </form>
  );
}
