// One parameter's control.

import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Glossed } from "../common/Glossed.tsx";
import { Select } from "../common/Select.tsx";
import type { Editor } from "../engine/editor.ts";
import { isPolicy } from "../engine/policies.ts";
import type { Control } from "../engine/types.ts";

const MOVING_KEYS = /^(Arrow|Page|Home|End)/;

interface FieldProps {
  control: Control;
  editor: Pick<Editor, "apply"> & Partial<Pick<Editor, "held" | "writing">>;
  /** Sets its elements' ids apart, where the same control is on the page twice. */
  place?: string;
}

export function Field({
  control,
  editor,
  place = "",
  badge,
  children,
}: FieldProps & { badge?: ComponentChildren; children?: ComponentChildren }): JSX.Element {
  const { key, label, word, choices, idle, help, source, instead } = control;
  const chosen = choices?.find(({ name }) => name === control.text);
  const write = (): void => {
    if (editor.writing) editor.writing.value = key;
  };
  return (
    <div class={`field${idle ? " idle" : ""}${choices ? " choice" : ""}`}>
      <label for={`${place}value-${key}`} title={source ? `${help} (${source})` : help}>
        {badge}
        {label}
        {word && <small> {word}</small>}
      </label>
      {isPolicy(control) ? (
        <button type="button" id={`${place}value-${key}`} onClick={write}>
          {control.text === "none" ? "Write…" : "Edit…"}
        </button>
      ) : choices ? (
        <Choices control={control} editor={editor} place={place} />
      ) : (
        <Typed control={control} editor={editor} place={place} />
      )}
      <Slider control={control} editor={editor} />
      {instead && control.slider && control.number !== null && (
        <button
          type="button"
          class="plain instead"
          onClick={() => editor.apply({ kind: "type", key, text: instead })}
        >
          Set <span class="unseen">{label} </span>to {instead}
        </button>
      )}
      {children}
      <p id={`${place}help-${key}`}>
        <Glossed text={idle ? `No effect. ${idle}` : (chosen?.help ?? help)} />
      </p>
    </div>
  );
}

/** What the user has entered stays on show until the run has taken or refused it. */
function useDraft<T>(): [T | null, (value: T, until?: Promise<unknown>) => void] {
  const [draft, setDraft] = useState<T | null>(null);
  const latest = useRef(0);
  const enter = (value: T, until?: Promise<unknown>): void => {
    const entry = ++latest.current;
    setDraft(value);
    until?.then(() => entry === latest.current && setDraft(null));
  };
  return [draft, enter];
}

function Choices({ control: { key, text, choices }, editor, place }: FieldProps): JSX.Element {
  const [draft, enter] = useDraft<string>();
  return (
    <Select
      id={`${place}value-${key}`}
      describedBy={`${place}help-${key}`}
      value={draft ?? text}
      choices={choices ?? []}
      onChoose={(text) => enter(text, editor.apply({ kind: "type", key, text }))}
    />
  );
}

function Typed({ control: { key, text, accepts }, editor, place }: FieldProps): JSX.Element {
  const [draft, enter] = useDraft<string>();
  return (
    <input
      id={`${place}value-${key}`}
      type="text"
      aria-describedby={`${place}help-${key}`}
      title={accepts}
      size={text.length + 1}
      autocomplete="off"
      spellcheck={false}
      value={draft ?? text}
      onFocus={({ currentTarget }) => currentTarget.select()}
      onInput={({ currentTarget: { value } }) =>
        enter(value, value === text ? Promise.resolve() : undefined)
      }
      onChange={({ currentTarget: { value } }) =>
        enter(value, editor.apply({ kind: "type", key, text: value }))
      }
    />
  );
}

function Slider({ control, editor }: FieldProps): JSX.Element | null {
  const { key, label, text, number, slider, instead } = control;
  const [draft, enter] = useDraft<number>();
  if (!slider) return null;
  const [start, end, step] = slider;
  const isUnset = (draft ?? number) === null;
  const value = draft ?? number ?? (instead === "never" ? end : start);
  const move = (position: number): void =>
    enter(position, editor.apply({ kind: "slide", key, position }));
  const share = Math.min(Math.max((value - start) / (end - start), 0), 1);
  // A key that is held down repeats, and is still one drag.
  const take = (): void => {
    if (editor.held && editor.held.value?.key !== key) editor.held.value = control;
  };
  const letGo = (): void => {
    if (editor.held?.value?.key === key) editor.held.value = null;
  };
  return (
    <input
      id={`slider-${key}`}
      type="range"
      class={isUnset ? "unset" : undefined}
      aria-label={label}
      aria-valuetext={text}
      aria-describedby={`help-${key}`}
      min={start}
      max={end}
      step={step}
      value={value}
      style={{ "--share": share }}
      onPointerDown={take}
      onKeyDown={({ key }) => MOVING_KEYS.test(key) && take()}
      onPointerUp={letGo}
      onPointerCancel={letGo}
      onKeyUp={letGo}
      onBlur={letGo}
      onInput={({ currentTarget }) => move(currentTarget.valueAsNumber)}
      // A press where the thumb rests is no input to the browser, and still asks for that number.
      onClick={({ currentTarget }) => isUnset && move(currentTarget.valueAsNumber)}
    />
  );
}
