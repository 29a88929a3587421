// The step of a lesson that is on show.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Glossed } from "../common/Glossed.tsx";
import { Icon, IconButton } from "../common/Icon.tsx";
import { phaseOf } from "../drafts/open.ts";
import { runIn } from "../engine/links.ts";
import type { Parts } from "../layout/parts.ts";
import { isAsking, type Tutor } from "./tutor.ts";

/** The parts of the page that a step may point at. */
const PARTS = new Map([
  ["stage", ".stages"],
  ["timeline", ".transport"],
  // Lesson files may also call those two by these names.
  ["stages", ".stages"],
  ["transport", ".transport"],
  ["charts", ".drawer, .charts"],
  ["recent", ".drawer, .charts"],
  ["inspector", ".inspector"],
]);

/** In a low window the card is short, and the answer or the task would lie below its fold. */
function reveal(words: HTMLElement | null): void {
  words?.parentElement?.scrollBy(
    0,
    words.getBoundingClientRect().bottom - words.parentElement.getBoundingClientRect().bottom,
  );
}

/** Rings a part of the page, or a parameter's control. */
function ring(name: string, scrolls: boolean): () => void {
  const part = PARTS.get(name);
  const target = part
    ? document.querySelector(part)
    : document.getElementById(`value-${name}`)?.closest(".field");
  const fold = target?.closest("details:not([open])");
  fold?.setAttribute("open", "");
  target?.setAttribute("data-ringed", "");
  if (!part && scrolls) target?.scrollIntoView({ block: "nearest" });
  return () => {
    target?.removeAttribute("data-ringed");
    fold?.removeAttribute("open");
  };
}

type Props = Pick<Parts, "run" | "layout"> & { tutor: Tutor };

/** A part of its own, since the link changes with the clock. */
function Strayed({ run, tutor }: Omit<Props, "layout">): JSX.Element | null {
  const [link, told] = [useCell(run.link), tutor.told.value];
  if (!told || told.watching || (!told.isCutShort && runIn(link) === told.run)) return null;
  return (
    <p class="strayed">
      {told.run && <span>The text is about the run before your change.</span>}
      <button type="button" onClick={() => tutor.restoreStep()}>
        Restore the step
      </button>
    </p>
  );
}

/** A room's `ballot` takes the place of the step's own question. */
export function LessonCard({
  run,
  tutor,
  layout,
  ballot,
}: Props & { ballot?: JSX.Element }): JSX.Element | null {
  const [place, told, presenting] = [
    useCell(tutor.place),
    useCell(tutor.told),
    useCell(layout.presenting),
  ];
  const step = place?.lesson.steps[place.index];
  const highlight = step?.highlight;
  useLayoutEffect(
    () => (told && highlight ? ring(highlight, !layout.narrow.value) : undefined),
    [told, highlight, presenting],
  );
  // On a phone the card scrolls with the page, and its news must not go unseen.
  const phase = told && phaseOf(told);
  useLayoutEffect(() => {
    // After an inspector that opens with the step has scrolled to itself.
    if (phase) queueMicrotask(() => document.querySelector("main")?.scrollTo(0, 0));
  }, [place, phase]);
  if (!place || !step) return null;
  const { lesson, index } = place;
  const [[question, ...options], verdict] = [told?.asks ?? [], told?.verdict];
  const [isOpen, watching] = [told ? isAsking(told) : Boolean(step.prediction), told?.watching];
  const isLast = index + 1 === lesson.steps.length && !isOpen && !watching;
  const unasked = ballot ? "Play the answer" : "Just watch";
  const onward = watching ? "Skip ahead" : isOpen ? unasked : "Next";
  const finish = (): void => {
    tutor.close();
    layout.sheet.value = "Lessons";
  };
  return (
    <section
      class="lesson card"
      aria-label="Lesson"
      aria-busy={!told}
      data-asking={isOpen || undefined}
    >
      <div class="heading">
        <p>
          {lesson.title} ·{" "}
          <span>
            {index + 1} of {lesson.steps.length}
          </span>
        </p>
        <IconButton icon="close" label="Leave the lesson" onClick={() => tutor.close()} />
      </div>
      <div class="telling" aria-live="polite">
        {step.title && <h2>{step.title}</h2>}
        {!verdict && <p>{told ? <Glossed text={told.text} /> : "Running…"}</p>}
        {ballot}
        {!ballot && told && question !== undefined && !(watching && told.guess === undefined) && (
          <fieldset>
            <legend>{question}</legend>
            {options.map((text, option) => (
              <button
                key={option}
                type="button"
                class={verdict?.right === option ? "right" : undefined}
                aria-pressed={told.guess === option}
                disabled={told.guess !== undefined}
                onClick={() => tutor.guess(option)}
              >
                {verdict?.right === option && <Icon name="check" />}
                <span>{text}</span>
                {told.guess === option && <small>your answer</small>}
              </button>
            ))}
          </fieldset>
        )}
        {verdict && (
          <p ref={reveal}>
            {told?.guess !== null && (
              <strong>{told?.guess === verdict.right ? "Right. " : "Not this time. "}</strong>
            )}
            <Glossed text={verdict.answer} />
          </p>
        )}
        {told?.task && !isOpen && !watching && (
          <p class="task" ref={reveal}>
            <strong>Try it.</strong> <Glossed text={told.task} />
          </p>
        )}
        {told && told.unmet.length > 0 && (
          <p class="refusal">This run does not show {told.unmet.join(" or ")}.</p>
        )}
      </div>
      <Strayed run={run} tutor={tutor} />
      <div class="actions">
        <button type="button" disabled={index === 0} onClick={() => tutor.turn(-1)}>
          Back
        </button>
        <button type="button" class="primary" onClick={isLast ? finish : () => tutor.turn(1)}>
          {isLast ? "More lessons" : onward}
        </button>
      </div>
    </section>
  );
}
