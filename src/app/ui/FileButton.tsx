import { type ReactElement, useRef } from 'react';
import { Button, type ButtonProps } from './Button';

interface FileButtonProps extends Omit<ButtonProps, 'onClick'> {
  readonly multiple?: boolean;
  /** The name of the hidden input. */
  readonly inputLabel?: string;
  /** With one file at least. */
  readonly onFiles: (files: File[]) => void;
}

/** Opens the browser's picker. The same file can be chosen twice in a row. */
export function FileButton({ multiple, inputLabel, onFiles, ...rest }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...rest} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        aria-label={inputLabel}
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          target.value = '';
        }}
      />
    </>
  );
}
