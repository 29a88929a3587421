// The list of lessons, and the desk at which a lecturer builds one.

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { DialogProps } from "../app/Dialogs.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { save } from "../common/files.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { LARGEST, type Lesson, type Step, writeLesson } from "./format.ts";
import { LESSONS } from "./index.ts";
import { openLesson, read } from "./opening.ts";
import { Question } from "./Question.tsx";

const STORED_AS = "driftcache-lesson";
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
/** Also kept here, for browsers that block storage. */
let kept: Lesson | undefined;

function stored(): Lesson {
  try {
    return kept ?? read(localStorage.getItem(STORED_AS) ?? "");
  } catch {
    return { title: "My lesson", about: "", steps: [] };
  }
}

export function Lessons(parts: DialogProps): JSX.Element {
  const [fault, setFault] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const open = (source: string, name: string): void => {
    const refusal = openLesson(parts.tutor, source, name);
    if (refusal) setFault(refusal);
    else parts.onClose();
  };
  const load = async ({ currentTarget }: { currentTarget: HTMLInputElement }): Promise<void> => {
    const file = currentTarget.files?.[0];
    currentTarget.value = "";
    if (file && file.size > LARGEST)
      setFault(`${file.name}: a lesson may have ${LARGEST / 1e6} MB, and this has more`);
    else if (file) open(await file.text().catch(() => ""), file.name);
  };
  return (
    <Dialog
      kind="sheet"
      title="Lessons"
      about="Each takes about five minutes, and needs none of the papers."
      onClose={parts.onClose}
    >
      <ol class="lessons">
        {[...LESSONS].map(([name, source]) => {
          const { title, about } = read(source);
          return (
            <li key={name}>
              <button type="button" onClick={() => open(source, name)}>
                <strong>{title}</strong>
                <span>{about}</span>
              </button>
            </li>
          );
        })}
      </ol>
      <h3>Your own</h3>
      <Refusal text={fault} />
      <Builder {...parts} open={open}>
        <button type="button" onClick={() => input.current?.click()}>
          <Icon name="file" />
          Open a lesson file
        </button>
      </Builder>
      <input ref={input} type="file" accept=".toml" hidden onChange={load} />
    </Dialog>
  );
}

type BuilderProps = DialogProps & {
  open: (source: string, name: string) => void;
  children: JSX.Element;
};

function Builder({ run, open, children }: BuilderProps): JSX.Element {
  const [draft, setDraft] = useState(stored);
  const change = (changes: Partial<Lesson>): void => {
    kept = { ...draft, ...changes };
    setDraft(kept);
    try {
      localStorage.setItem(STORED_AS, writeLesson(kept));
    } catch {
      // Where storage is blocked, the draft lasts as long as the page.
    }
  };
  const { steps } = draft;
  const add = (): void => {
    const text = run.readout.value?.inspection.caption ?? "";
    change({ steps: [...steps, { ...BLANK, link: run.link.value, text }] });
  };
  const main =
    run.setup.value?.groups.slice(0, 2).flatMap(({ controls }) => controls.map(({ key }) => key)) ??
    [];
  const editor = (step: Step, index: number): JSX.Element => {
    const set = (key: keyof Step) => (event: { currentTarget: { value: string } }) =>
      change({ steps: steps.with(index, { ...step, [key]: event.currentTarget.value }) });
    const name = `step ${index + 1}`;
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
        <IconButton
          icon="close"
          label={`Remove ${name}`}
          onClick={() => change({ steps: steps.toSpliced(index, 1) })}
        />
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
          set={(prediction) => change({ steps: steps.with(index, { ...step, prediction }) })}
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
          onInput={({ currentTarget }) => change({ title: currentTarget.value })}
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
            <button type="button" onClick={() => open(writeLesson(draft), "your lesson")}>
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
    </>
  );
}
