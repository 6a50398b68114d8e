import { FileDown, FolderOpen } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { csvOfRows } from '../../formats/csv';
import { type ClassTable, rowsOf, tablesOf, votesOf } from '../../lessons/class';
import { useApp, useScreen } from '../screen/app';
import { Button, Callout, Dialog, download, FileButton, fileNameOf, Select } from '../ui';
import './class.css';
import { addHandIns } from './hand-ins';

const counted = ({ handIns: { length } }: ClassTable): string => `${length} hand-in${length === 1 ? '' : 's'}`;

/** The predictions and answers of a whole class, from the files that they handed in. */
export default function ClassDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const app = useApp();
  const handIns = useScreen((state) => state.handIns);
  const tables = useMemo(() => tablesOf(handIns?.read ?? []), [handIns]);
  const [chosen, choose] = useState(0);
  const table = tables.at(chosen) ?? tables.at(0);
  // The byte-order mark makes spreadsheets read accents as they are written.
  const save = (shown: ClassTable): void =>
    download(fileNameOf(`${shown.lesson} class`, 'csv'), `\ufeff${csvOfRows(rowsOf(shown))}`, 'text/csv');
  const actions = (
    <>
      {table && (
        <Button variant="ghost" onClick={() => app.set({ handIns: undefined })}>
          Clear
        </Button>
      )}
      <FileButton
        variant={table ? 'outline' : 'primary'}
        icon={FolderOpen}
        multiple
        onFiles={(files) => addHandIns(app, files)}
      >
        Add hand-ins…
      </FileButton>
      {table && (
        <Button variant="primary" icon={FileDown} onClick={() => save(table)}>
          Save as CSV
        </Button>
      )}
    </>
  );
  return (
    <Dialog wide={table !== undefined} title="A class’s hand-ins" onClose={onClose} actions={actions}>
      {handIns && handIns.refusals.length > 0 && (
        <Callout tone="error">
          {handIns.refusals.map((refusal, n) => (
            <p key={n}>{refusal}</p>
          ))}
        </Callout>
      )}
      {!table && (
        <p>
          Drop the files that your students saved with <strong>Save to hand in</strong>, or a folder of them, and get
          one table of their predictions and answers. The files stay on your machine.
        </p>
      )}
      {tables.length > 1 ? (
        <Select
          label={`These are of ${tables.length} lessons, or wordings of one`}
          value={chosen}
          options={tables.map((each, value) => ({ value, label: `${each.lesson} (${counted(each)})` }))}
          onChange={choose}
        />
      ) : (
        table && (
          <h3>
            {table.lesson} <span className="badge">{counted(table)}</span>
          </h3>
        )
      )}
      {table && <Answers table={table} />}
    </Dialog>
  );
}

function Answers({ table }: { readonly table: ClassTable }): ReactElement {
  const votes = votesOf(table);
  return (
    <>
      {votes.length > 0 && (
        <ul className="class-votes" aria-label="Predictions">
          {votes.map(({ choice, count }, n) => (
            <li key={n}>
              <span>{choice}</span>
              <progress aria-label={choice} max={table.handIns.length} value={count} />
              <strong className="numeric">{count}</strong>
            </li>
          ))}
        </ul>
      )}
      <div className="class-table" role="region" aria-label="Answers" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">Student</th>
              {table.questions.map(({ label, prompt }, n) => (
                <th key={n} scope="col" title={prompt}>
                  {label}
                  <span className="hint">{prompt}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.handIns.map(({ student, file, answers }, row) => (
              <tr key={row}>
                <th scope="row" title={file}>
                  {student || 'No name'}
                  <span className="hint">{file}</span>
                </th>
                {answers.map((answer, n) => (
                  <td key={n}>{answer || <span className="muted">–</span>}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
