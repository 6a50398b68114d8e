import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from './Button';
import { Callout } from './Callout';
import { dismiss, useNotices } from './notices';

export function NoticeList(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map((notice) => (
        <div key={notice.id} className="floating notice">
          <Callout tone={notice.tone}>
            <p>{notice.text}</p>
            {notice.action && (
              <Button
                onClick={() => {
                  dismiss(notice);
                  notice.action?.run();
                }}
              >
                {notice.action.label}
              </Button>
            )}
          </Callout>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </section>
  );
}
