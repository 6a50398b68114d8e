import { PencilLine } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { LESSON_NAMES, LESSONS } from '../../lessons/catalogue';
import type { Lesson } from '../../lessons/lesson';
import type { Work } from '../../lessons/work';
import { Button, notifyError } from '../ui';
import { LessonEditor } from './LessonEditor';
import { LessonPage } from './LessonPage';
import './lessons.css';
import { showLesson, useProgress } from './progress';
import { listWork } from './work-store';

export default function Lessons(): ReactElement {
  const open = useProgress((progress) => progress.open);
  return open ? <LessonPage key={open.key} open={open} /> : <Catalogue />;
}

function Catalogue(): ReactElement {
  const [kept, setKept] = useState(new Map<string, Work>());
  const [writing, setWriting] = useState(false);
  // Without storage there are only the built-in lessons.
  useEffect(() => void listWork().then(setKept, () => undefined), []);
  const lessons = [
    ...[...kept].flatMap(([key, { lesson }]) => (lesson ? [{ key, lesson: lesson as Lesson }] : [])),
    ...LESSON_NAMES.map((key) => ({ key, lesson: LESSONS[key].lesson })),
  ];
  return (
    <>
      <p className="hint">Each asks one question. You predict the answer, run the ocean, and compare it with theory.</p>
      {lessons.map(({ key, lesson: { title, question, steps } }) => {
        const done = Object.keys(kept.get(key)?.steps ?? {}).length;
        return (
          <button key={key} type="button" className="card" onClick={() => showLesson(key).catch(notifyError)}>
            <span className="row spread">
              <strong>{title}</strong>
              {done > 0 && <span className="badge">{`${done} of ${steps.length} steps`}</span>}
            </span>
            <span className="hint">{question}</span>
          </button>
        );
      })}
      <Button icon={PencilLine} onClick={() => setWriting(true)}>
        Make a lesson of my experiment…
      </Button>
      {writing && <LessonEditor onClose={() => setWriting(false)} />}
    </>
  );
}
