// The form in which a lecturer builds a lesson.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { UndoLine, Unsaved } from "../drafts/Buttons.tsx";
import type { Desk } from "../drafts/desk.ts";
import { newId } from "../drafts/store.ts";
import { Run } from "../engine/run.ts";
import type { DialogProps } from "../layout/parts.ts";
import { blanksIn, rehearse } from "./check.ts";
import { type Lesson, type Step, writeLesson } from "./format.ts";
import { HEADING, migrate, ownLesson } from "./own.ts";
import { StepForm } from "./StepForm.tsx";

const BLANK = {
  title: "",
  highlight: "",
  play: false,
  until: "",
  narrate: false,
  shows: [],
  after: "",
  after_shows: [],
  task: "",
};

type BuilderProps = DialogProps & {
  desk: Desk;
  open: (text: string) => void;
  children: ComponentChildren;
};

/** Checks the lesson as it is when this appears. */
function Check({ lesson, trace }: { lesson: Lesson; trace: File | null }): JSX.Element {
  const [found, setFound] = useState<string[][]>([]);
  useLayoutEffect(() => {
    const run = new Run();
    run.start();
    (async () => {
      for await (const faults of rehearse(lesson, run, trace)) setFound((old) => [...old, faults]);
    })();
    return () => run.stop();
  }, []);
  const [faults, count] = [found.flat(), lesson.steps.length];
  const verdict = faults.join(" ") || "Every step opens, and shows what it says.";
  return (
    <p role="status">
      {found.length < count ? `Checking step ${found.length + 1} of ${count}…` : verdict}
    </p>
  );
}

export function Builder({ run, editor, desk, open, onClose, children }: BuilderProps): JSX.Element {
  const { store, undo } = desk;
  const changes = useCell(store.changes);
  useLayoutEffect(() => migrate(store), [store]);
  const [draft, ids] = ownLesson(store);
  const { steps, ...heading } = draft;
  const blanks = blanksIn(draft);
  // Blanks are named once they have stood in the way. A check holds until the next change.
  const [[wasRefused, refuse], [checked, check]] = [useState(false), useState(-1)];
  const hasBeenEdited = useCell(undo.steps)
    .flat()
    .some(({ way }) => !way);
  const write = (id = "", step: Step | null = null): void =>
    undo.write(id, step && { kind: "step", text: JSON.stringify(step) });
  const add = (): void => {
    const text = run.readout.value?.inspection.caption ?? "";
    undo.begin("adding the step");
    write(newId(), { ...BLANK, link: run.link.value, text });
  };
  const retitle = (title: string): void => {
    undo.proceed("the lesson's title");
    undo.write(HEADING, { kind: "heading", text: JSON.stringify({ ...heading, title }) });
  };
  const keys =
    run.setup.value?.groups.slice(0, 2).flatMap(({ controls }) => controls.map(({ key }) => key)) ??
    [];
  const form = (step: Step, index: number): JSX.Element => {
    const name = `step ${index + 1}`;
    const change = (what: string, changes: Partial<Step> | null, isTyped = false): void => {
      undo[isTyped ? "proceed" : "begin"](`${what} ${name}`);
      write(ids[index], changes && { ...step, ...changes });
    };
    // The ids keep the order, so the steps change drafts.
    const swap = (other: number): (() => void) | undefined =>
      steps[other] &&
      (() => {
        undo.begin(`moving ${name}`);
        write(ids[index], steps[other]);
        write(ids[other], step);
      });
    const show = (): void => {
      editor.apply({ kind: "link", link: step.link });
      onClose();
    };
    const [up, down, link] = [swap(index - 1), swap(index + 1), run.link.value];
    return <StepForm key={index} {...{ step, name, link, keys, change, up, down, show }} />;
  };
  const action = (icon: "play" | "check" | "save", label: string, act: () => void): JSX.Element => (
    <button
      type="button"
      onClick={() => {
        refuse(blanks.length > 0);
        if (blanks.length === 0) act();
      }}
    >
      <Icon name={icon} />
      {label}
    </button>
  );
  return (
    <>
      {steps.length > 0 && (
        <input
          type="text"
          aria-label="Title of your lesson"
          value={draft.title}
          onInput={({ currentTarget }) => retitle(currentTarget.value)}
        />
      )}
      {steps.length > 0 && <ol class="steps">{steps.map(form)}</ol>}
      <Refusal text={wasRefused ? blanks.join(" ") : null} />
      {checked === changes && <Check lesson={draft} trace={editor.everyFile} />}
      <div class="line">
        <button type="button" onClick={add}>
          <Icon name="plus" />
          Add this moment as a step
        </button>
        {steps.length > 0 && (
          <>
            {action("play", "Try it", () => open(writeLesson(draft)))}
            {action("check", "Check it", () => check(changes))}
            {action("save", "Save it", () => save("lesson.toml", new Blob([writeLesson(draft)])))}
          </>
        )}
        {children}
      </div>
      {(steps.length > 0 || hasBeenEdited) && <UndoLine undo={undo} />}
      <Unsaved store={store} />
    </>
  );
}
