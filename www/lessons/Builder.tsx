// The form in which a lecturer builds a lesson.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Remove, UndoLine, Unsaved } from "../drafts/Buttons.tsx";
import type { Desk } from "../drafts/desk.ts";
import { newId } from "../drafts/store.ts";
import type { DialogProps } from "../layout/parts.ts";
import { type Step, writeLesson } from "./format.ts";
import { HEADING, migrate, ownLesson } from "./own.ts";
import { Question } from "./Question.tsx";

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
  children: JSX.Element;
};

export function Builder({ run, desk, open, children }: BuilderProps): JSX.Element {
  const { store, undo } = desk;
  useCell(store.changes);
  useLayoutEffect(() => migrate(store), [store]);
  const [draft, ids] = ownLesson(store);
  const { steps } = draft;
  const hasBeenEdited = useCell(undo.steps)
    .flat()
    .some(({ way }) => !way);
  const write = (id: string, step: Step | null): void =>
    undo.write(id, step && { kind: "step", text: JSON.stringify(step) });
  const add = (): void => {
    const text = run.readout.value?.inspection.caption ?? "";
    undo.begin("adding the step");
    write(newId(), { ...BLANK, link: run.link.value, text });
  };
  const retitle = (title: string): void => {
    undo.proceed("the lesson's title");
    undo.write(HEADING, { kind: "heading", text: JSON.stringify({ title, about: draft.about }) });
  };
  const main =
    run.setup.value?.groups.slice(0, 2).flatMap(({ controls }) => controls.map(({ key }) => key)) ??
    [];
  const editor = (step: Step, index: number): JSX.Element => {
    const [id = "", name] = [ids[index], `step ${index + 1}`];
    const change = (what: string, changes: Partial<Step> | null, isTyped = false): void => {
      undo[isTyped ? "proceed" : "begin"](`${what} ${name}`);
      write(id, changes && { ...step, ...changes });
    };
    const set = (key: keyof Step) => (event: { currentTarget: { value: string } }) =>
      change(`the ${key} of`, { [key]: event.currentTarget.value }, true);
    return (
      <li key={index}>
        <input
          type="text"
          aria-label={`Title of ${name}`}
          placeholder="Title"
          value={step.title}
          onInput={set("title")}
        />
        <select
          aria-label={`Highlight of ${name}`}
          value={step.highlight}
          onChange={set("highlight")}
        >
          {[
            ...new Set([
              "",
              "stage",
              "charts",
              "recent",
              "inspector",
              "timeline",
              ...main,
              step.highlight,
            ]),
          ].map((key) => (
            <option key={key} value={key}>
              {key ? `Highlight ${key}` : "No highlight"}
            </option>
          ))}
        </select>
        <Remove label={`Remove ${name}`} onClick={() => change("removing", null)} />
        <textarea aria-label={`Text of ${name}`} value={step.text} onInput={set("text")} />
        <input
          type="text"
          class="wide"
          aria-label={`Task of ${name}`}
          placeholder="Something for the student to do"
          value={step.task}
          onInput={set("task")}
        />
        <Question
          name={name}
          step={step}
          link={run.link.value}
          set={(prediction, typed) =>
            change(`the ${typed ?? "change to the question"} of`, { prediction }, Boolean(typed))
          }
        />
      </li>
    );
  };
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
      {steps.length > 0 && <ol class="steps">{steps.map(editor)}</ol>}
      <div class="line">
        <button type="button" onClick={add}>
          <Icon name="plus" />
          Add this moment as a step
        </button>
        {steps.length > 0 && (
          <>
            <button type="button" onClick={() => open(writeLesson(draft))}>
              <Icon name="play" />
              Try it
            </button>
            <button
              type="button"
              onClick={() => save("lesson.toml", new Blob([writeLesson(draft)]))}
            >
              <Icon name="save" />
              Save it
            </button>
          </>
        )}
        {children}
      </div>
      {(steps.length > 0 || hasBeenEdited) && <UndoLine undo={undo} />}
      <Unsaved store={store} />
    </>
  );
}
