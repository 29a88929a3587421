// The part of the lesson editor that gives a step a question.

import type { JSX } from "preact";
import { Icon } from "../common/Icon.tsx";
import { Remove } from "../drafts/Buttons.tsx";
import type { Outline } from "../engine/types.ts";
import { outline } from "../generated/driftcache.js";
import type { Prediction, Step } from "./format.ts";

interface Props {
  name: string;
  step: Step;
  /** The moment on show. */
  link: string;
  /** `typed` names the box, if the change is typing. */
  set: (prediction: Prediction | undefined, typed?: string) => void;
}

/** A later moment of the step's own run is played to. Any other moment is simply shown. */
function answeredAt(link: string, step: Step): Pick<Prediction, "link" | "until"> {
  const [from, to] = [step.link, link].map((it): Outline => outline(it));
  const rival = (link: string): string => String(link.match(/&vs\.[^&]*/g));
  const isSameRun = from?.scenario === to?.scenario && rival(link) === rival(step.link);
  const isLater = (to?.time ?? 0) > (from?.time ?? Infinity);
  return isSameRun && isLater ? { link: step.link, until: `${to?.time}s` } : { link, until: "" };
}

export function Question({ name, step, link, set }: Props): JSX.Element {
  const { prediction } = step;
  if (!prediction) {
    const options = [true, false].map((right) => ({ text: "", right }));
    const blank = { question: "", options, answer: "", narrate: false, shows: [] };
    return (
      <button
        type="button"
        class="ask"
        aria-label={`Add a question to ${name}`}
        onClick={() => set({ ...blank, ...answeredAt(link, step) })}
      >
        <Icon name="plus" />
        Add a question
      </button>
    );
  }
  const { options, until } = prediction;
  const change = (changes: Partial<Prediction>): void => set({ ...prediction, ...changes });
  const box = (
    label: string,
    value: string,
    changes: (text: string) => Partial<Prediction>,
  ): JSX.Element => (
    <input
      type="text"
      aria-label={`${label} of ${name}`}
      placeholder={label}
      value={value}
      onInput={({ currentTarget }) =>
        set({ ...prediction, ...changes(currentTarget.value) }, label.toLowerCase())
      }
    />
  );
  const mark = (right: number): void =>
    change({ options: options.map(({ text }, index) => ({ text, right: index === right })) });
  return (
    <div class="question">
      <div class="line">
        {box("Question", prediction.question, (question) => ({ question }))}
        <Remove label={`Remove the question of ${name}`} onClick={() => set(undefined)} />
      </div>
      {options.map((option, index) => (
        <div key={index} class="line">
          {box(`Option ${index + 1}`, option.text, (text) => ({
            options: options.with(index, { ...option, text }),
          }))}
          <label>
            <input
              type="radio"
              name={name}
              aria-label={`Option ${index + 1} of ${name} is right`}
              checked={"right" in option && option.right}
              onChange={() => mark(index)}
            />{" "}
            {"when" in option ? `right if ${option.when}` : "right"}
          </label>
          <Remove
            label={`Remove option ${index + 1} of ${name}`}
            disabled={options.length <= 2 || ("right" in option && option.right)}
            onClick={() => change({ options: options.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <div class="line">{box("Explanation", prediction.answer, (answer) => ({ answer }))}</div>
      <div class="line">
        <button
          type="button"
          onClick={() => change({ options: [...options, { text: "", right: false }] })}
        >
          Add an option
        </button>
        <button type="button" onClick={() => change(answeredAt(link, step))}>
          Answer it with the moment on show
        </button>
        <small>
          {until
            ? "The step's run plays on to the answer."
            : prediction.link === step.link
              ? "The stage stays as it is."
              : "The stage changes to the answer."}
        </small>
      </div>
    </div>
  );
}
