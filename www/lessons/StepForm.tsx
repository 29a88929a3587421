// One step in the lesson editor.

import type { JSX } from "preact";
import { IconButton } from "../common/Icon.tsx";
import { Remove } from "../drafts/Buttons.tsx";
import type { Step } from "./format.ts";
import { Question } from "./Question.tsx";

const PARTS = ["", "stage", "charts", "recent", "inspector", "timeline"];

interface Props {
  step: Step;
  name: string;
  /** The moment on show, and its parameters that a step may point at. */
  link: string;
  keys: string[];
  /** `what` and the step's name follow the word "Undo". With no changes, the step is removed. */
  change: (what: string, changes: Partial<Step> | null, isTyped?: boolean) => void;
  /** Absent where it cannot move that way. */
  up?: () => void;
  down?: () => void;
  show: () => void;
}

export function StepForm({ step, name, link, keys, change, up, down, show }: Props): JSX.Element {
  const field = (key: "title" | "text" | "after" | "task", label: string) => ({
    "aria-label": `${label} of ${name}`,
    value: step[key],
    onInput: (event: { currentTarget: { value: string } }) =>
      change(`the ${label.toLowerCase()} of`, { [key]: event.currentTarget.value }, true),
  });
  return (
    <li>
      <div class="line">
        <input type="text" placeholder={`Title of ${name}`} {...field("title", "Title")} />
        <select
          aria-label={`Highlight of ${name}`}
          value={step.highlight}
          onChange={({ currentTarget }) =>
            change("the highlight of", { highlight: currentTarget.value })
          }
        >
          {[...new Set([...PARTS, ...keys, step.highlight])].map((key) => (
            <option key={key} value={key}>
              {key ? `Highlight ${key}` : "No highlight"}
            </option>
          ))}
        </select>
        <IconButton
          icon="down"
          class="plain up"
          label={`Move ${name} up`}
          disabled={!up}
          onClick={() => up?.()}
        />
        <IconButton
          icon="down"
          label={`Move ${name} down`}
          disabled={!down}
          onClick={() => down?.()}
        />
        <Remove label={`Remove ${name}`} onClick={() => change("removing", null)} />
      </div>
      <textarea {...field("text", "Text")} />
      {step.until && (
        <textarea placeholder={`What is said at ${step.until}`} {...field("after", "Conclusion")} />
      )}
      <input type="text" placeholder="Something for the student to do" {...field("task", "Task")} />
      <div class="line">
        <button type="button" aria-label={`Show the moment of ${name}`} onClick={show}>
          Show its moment
        </button>
        <button
          type="button"
          aria-label={`Give ${name} the moment on show`}
          onClick={() => change("the moment of", { link })}
        >
          Use the moment on show
        </button>
      </div>
      <Question
        {...{ name, step, link }}
        set={(prediction, typed) =>
          change(`the ${typed ?? "change to the question"} of`, { prediction }, Boolean(typed))
        }
      />
    </li>
  );
}
