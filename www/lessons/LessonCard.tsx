// The step of a lesson that is on show.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { Glossed } from "../common/Glossed.tsx";
import { Icon, IconButton } from "../common/Icon.tsx";

/** Rings a parameter's control, or a part of the page by its class. */
function ring(name: string): (() => void) | undefined {
  const isPart = ["stages", "charts", "inspector", "transport"].includes(name);
  const target = isPart
    ? document.querySelector(`.${name}`)
    : document.getElementById(`value-${name}`)?.closest(".field");
  target?.closest("details")?.setAttribute("open", "");
  target?.setAttribute("data-ringed", "");
  if (!isPart && matchMedia("(width >= 960px)").matches)
    target?.scrollIntoView({ block: "nearest" });
  return () => target?.removeAttribute("data-ringed");
}

export function LessonCard({
  tutor,
  layout,
}: Pick<AllParts, "tutor" | "layout">): JSX.Element | null {
  const [place, told, presenting] = [
    useCell(tutor.place),
    useCell(tutor.told),
    useCell(layout.presenting),
  ];
  const step = place?.lesson.steps[place.index];
  const highlight =
    { stage: "stages", timeline: "transport" }[step?.highlight ?? ""] ?? step?.highlight;
  useLayoutEffect(
    () => (told && highlight ? ring(highlight) : undefined),
    [told, highlight, presenting],
  );
  if (!place || !step) return null;
  const { lesson, index } = place;
  const [{ prediction }, verdict] = [step, told?.verdict];
  const isLast = index + 1 === lesson.steps.length && !(prediction && !verdict);
  const finish = (): void => {
    tutor.close();
    layout.sheet.value = "Lessons";
  };
  return (
    <section class="lesson card" aria-label="Lesson" aria-busy={!told}>
      <div class="heading">
        <p>
          {lesson.title} · {index + 1} of {lesson.steps.length}
        </p>
        <IconButton icon="close" label="Leave the lesson" onClick={() => tutor.close()} />
      </div>
      <div class="telling" aria-live="polite">
        {step.title && <h2>{step.title}</h2>}
        {!verdict && <p>{told ? <Glossed text={told.text} /> : "Running…"}</p>}
        {told && prediction && (
          <fieldset>
            <legend>{prediction.question}</legend>
            {prediction.options.map(({ text }, option) => (
              <button
                key={option}
                type="button"
                class={verdict?.right === option ? "right" : undefined}
                disabled={Boolean(verdict)}
                onClick={() => tutor.guess(option)}
              >
                {verdict?.right === option && <Icon name="check" />}
                {text}
              </button>
            ))}
          </fieldset>
        )}
        {verdict && (
          <p>
            {verdict.guess !== null && (
              <strong>{verdict.guess === verdict.right ? "Right. " : "Not this time. "}</strong>
            )}
            <Glossed text={verdict.answer} />
          </p>
        )}
        {told && told.unmet.length > 0 && (
          <p class="refusal">This run does not show {told.unmet.join(" or ")}.</p>
        )}
      </div>
      <div class="actions">
        <button type="button" disabled={index === 0} onClick={() => tutor.turn(-1)}>
          Back
        </button>
        <button type="button" class="primary" onClick={isLast ? finish : () => tutor.turn(1)}>
          {isLast ? "More lessons" : prediction && !verdict ? "Run it" : "Next"}
        </button>
      </div>
    </section>
  );
}
