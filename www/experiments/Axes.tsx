// The parameters that a plan varies, each with its values.

import type { JSX } from "preact";
import { IconButton } from "../common/Icon.tsx";
import { isPolicy } from "../engine/policies.ts";
import type { Control, Form, PolicyChoice } from "../engine/types.ts";

interface Props {
  axes: Form["axes"];
  controls: Control[];
  /** The user's policies that may stand beside a key's schemes. */
  policies?: (key: string, values: string) => PolicyChoice[];
  onChange: (axes: Form["axes"]) => void;
}

export function Axes({ axes, controls, policies, onChange }: Props): JSX.Element {
  const axis = ([key, values]: [string, string], at: number): JSX.Element | undefined => {
    const control = controls.find((control) => control.key === key);
    return (
      control && (
        <Axis
          key={key}
          control={control}
          values={values}
          policies={control.choices || isPolicy(control) ? (policies?.(key, values) ?? []) : []}
          onChange={(values) => onChange(axes.with(at, [key, values]))}
          onRemove={() => onChange(axes.toSpliced(at, 1))}
        />
      )
    );
  };
  return <>{axes.map(axis)}</>;
}

interface AxisProps {
  control: Control;
  values: string;
  policies: PolicyChoice[];
  onChange: (values: string) => void;
  onRemove: () => void;
}

function Axis({ control, values, policies, onChange, onRemove }: AxisProps): JSX.Element {
  const { key, label, help, idle, accepts } = control;
  const ticked = values.split(", ");
  const schemes = isPolicy(control) ? [{ name: "none", label: "None", help: "" }] : control.choices;
  // `script` is the stage's policy without its name.
  const choices = schemes
    ?.filter(({ name }) => name !== "script" || policies.length === 0 || ticked.includes(name))
    .concat(
      policies.map(({ name, value, is_on_stage }) => ({
        name: value,
        label: is_on_stage ? `${name} (on the stage)` : name,
        help: "A policy of your own",
      })),
    );
  const toggle = (name: string): void =>
    onChange(
      (ticked.includes(name) ? ticked.filter((it) => it !== name) : [...ticked, name]).join(", "),
    );
  return (
    <fieldset class="axis" aria-label={label}>
      <h3>{label}</h3>
      <IconButton
        icon="close"
        class="plain removes"
        label={`Stop varying ${label}`}
        onClick={onRemove}
      />
      {choices ? (
        <div class="ticks">
          {choices.map(({ name, label, help }) => (
            <label key={name} title={help}>
              <input
                type="checkbox"
                checked={ticked.includes(name)}
                disabled={values === name}
                onChange={() => toggle(name)}
              />
              {label}
            </label>
          ))}
        </div>
      ) : (
        <textarea
          id={`vary-${key}`}
          rows={2}
          aria-label={`Values of ${label}`}
          title={`Values between commas or spaces, each ${accepts}`}
          autocomplete="off"
          spellcheck={false}
          value={values}
          onInput={({ currentTarget }) => onChange(currentTarget.value.replaceAll("\n", " "))}
          onKeyDown={submitOnEnter}
        />
      )}
      <p>{idle ? `No effect in the stage's scenario. ${idle}` : help}</p>
    </fieldset>
  );
}

/** The values wrap so that all are in sight, and are still one line of the form. */
function submitOnEnter(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
  if (event.key !== "Enter") return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}
