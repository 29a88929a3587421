// A file that the user chooses. It is read here and sent nowhere.

import type { JSX, RefObject } from "preact";
import { useRef } from "preact/hooks";
import { Icon } from "../common/Icon.tsx";

interface Props {
  open: (file: File) => unknown;
  accept?: string;
}

/** Unseen. A click on `input` has the user choose a file. */
export function FileInput({
  input,
  open,
  accept,
}: Props & { input: RefObject<HTMLInputElement | null> }): JSX.Element {
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) open(file);
    // Or the same file, once mended, could not be picked again.
    currentTarget.value = "";
  };
  return <input ref={input} type="file" accept={accept} hidden onChange={take} />;
}

export function FileButton({
  label,
  title,
  ...props
}: Props & { label: string; title?: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" title={title} onClick={() => input.current?.click()}>
        <Icon name="file" />
        <span>{label}</span>
      </button>
      <FileInput input={input} {...props} />
    </>
  );
}
