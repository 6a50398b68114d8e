import { Eye, GitFork, Play } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { Question } from '../../formats/questions';
import { useStatus } from '../ocean/status';
import { useTheme } from '../store';
import { Button, Callout, Disclosure, NumberField, Select } from '../ui';
import { FileEntry } from './FileEntry';
import { answer, askFiles, holdsState, lookAtFiles, removeFiles, startFromFiles, takeAsControl, useTray } from './tray';

/** The open files, the ocean that they would make, and the ways to use it. */
export function OpenFiles(): ReactElement {
  const { files, notes, skipped, questions, problem, tasks } = useTray();
  const showsFile = useStatus(({ shown }) => shown?.source === 'file');
  const hasRun = useStatus(({ run }) => Boolean(run));
  const hasState = files.some(holdsState);
  const held = tasks > 0 || problem !== undefined;
  const remarks = [...skipped, ...notes];
  return (
    <>
      <ul className="file-list" aria-label="Open files">
        {files.map((facts) => (
          <FileEntry key={facts.name} facts={facts} alone={files.length === 1} />
        ))}
      </ul>
      {problem && <Callout tone="error">{problem}</Callout>}
      {questions.map((question) => (
        <Asked key={question.id} {...question} />
      ))}
      {!problem && <Preview />}
      {remarks.length > 0 && (
        <Disclosure title="What was assumed" badge={String(remarks.length)} defaultOpen>
          <ul className="file-notes hint">
            {remarks.map((remark) => (
              <li key={remark}>{remark}</li>
            ))}
          </ul>
        </Disclosure>
      )}
      <div className="row file-actions">
        <Button variant="primary" icon={Play} disabled={held} onClick={startFromFiles}>
          {hasState ? 'Continue this run' : 'Use these files'}
        </Button>
        {hasState && !showsFile && (
          <Button icon={Eye} onClick={lookAtFiles}>
            Show
          </Button>
        )}
        {hasState && (
          <Button icon={GitFork} disabled={held || !hasRun} onClick={takeAsControl}>
            Use as control
          </Button>
        )}
        <Button variant="ghost" onClick={() => removeFiles(files.map(({ name }) => name))}>
          Close all
        </Button>
      </div>
    </>
  );
}

function Asked({ id, text, choices, unit, answer: value }: Question): ReactElement {
  if (choices) return <Select label={text} value={value} options={choices} onChange={(next) => answer(id, next)} />;
  return <NumberField label={text} unit={unit} value={Number(value)} onChange={(next) => answer(id, String(next))} />;
}

function Preview(): ReactElement {
  const previews = useTray((tray) => tray.previews);
  const theme = useTheme();
  const [label, setLabel] = useState('Sea floor');
  const [picture, setPicture] = useState<string>();
  useEffect(() => {
    let isWanted = true;
    askFiles((worker) => worker.preview(label, theme)).then(
      (svg) => isWanted && setPicture(`data:image/svg+xml,${encodeURIComponent(svg)}`),
      () => isWanted && setPicture(undefined),
    );
    return () => void (isWanted = false);
  }, [label, theme, previews]);
  const options = previews.map((value) => ({ value, label: value }));
  return (
    <>
      <Select label="Preview, on the model’s grid" value={label} options={options} onChange={setLabel} />
      {picture && <img className="file-preview" src={picture} alt={`Preview: ${label}`} />}
    </>
  );
}
