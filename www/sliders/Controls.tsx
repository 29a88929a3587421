// Every control comes from a parameter's declaration.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Glossed } from "../common/Glossed.tsx";
import { IconButton } from "../common/Icon.tsx";
import { Badge } from "../compare/Compare.tsx";
import type { Editor } from "../engine/editor.ts";
import { isLoading } from "../engine/program.ts";
import type { Control, ControlGroup, Setup } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { CurveMetric, SliderCurve } from "./Curve.tsx";
import type { Curves } from "./curves.ts";
import { Field } from "./Field.tsx";
import { Overrides } from "./Overrides.tsx";

/** While its scheme is in use, this group comes straight after the schemes. */
const PROMOTED = "Social";

interface Props {
  setup: Setup;
  editor: Editor;
}

export function Controls({ run, editor, curves }: Parts & { curves: Curves }): JSX.Element {
  const [setup, held] = [useCell(run.setup), useCell(editor.held)];
  const [pointed, point] = useState("");
  // The folded settings are most of the page, and the first picture does not wait for them.
  const [wasOpened, open] = useState(false);
  const hasSettings = !useCell(isLoading) || wasOpened;
  const toggled = (event: { currentTarget: HTMLDetailsElement }): void => {
    open(true);
    reveal(event);
  };
  if (!setup) return <aside class="controls" aria-label="Parameters" />;
  const [main, ...rest] = setup.groups;
  const promoted = rest.filter(({ title, controls }) => title === PROMOTED && !controls[0]?.idle);
  const settings = rest.filter((group) => !promoted.includes(group)).toSpliced(1, 0, ...promoted);
  const help = main?.controls.find(({ key }) => key === (held?.key ?? pointed))?.help;
  return (
    <aside class="controls" aria-label="Parameters" onPointerLeave={() => point("")}>
      <Overrides setup={setup} editor={editor} />
      <div class="main">
        {main?.controls.map((control) => (
          <div
            key={control.key}
            onPointerEnter={() => point(control.key)}
            onFocusIn={() => point(control.key)}
          >
            <KeptField {...{ control, setup, editor, curves }} />
          </div>
        ))}
      </div>
      <details class="settings" onToggle={toggled}>
        <summary>Settings</summary>
        {hasSettings &&
          settings.map((group) => <Section key={group.title} {...{ group, setup, editor }} />)}
        <CurveMetric curves={curves} />
      </details>
      {help && (
        <p class="help">
          <Glossed text={help} />
        </p>
      )}
    </aside>
  );
}

/** The fold is low in its column, so what it opens may be out of sight. A lesson scrolls by itself. */
function reveal({ currentTarget: fold }: { currentTarget: HTMLDetailsElement }): void {
  if (!fold.open || fold.querySelector("[data-ringed]")) return;
  fold.querySelector("section")?.scrollIntoView({ block: "nearest" });
}

/** A control that side B has its own value for is marked as side A's. */
function isSideAs({ key }: Control, { comparison }: Setup): boolean {
  return comparison?.sides[1].some((own) => own.key === key) ?? false;
}

/** Rendered again only when its own control changes, which few do when a slider moves. */
export function KeptField(props: Props & { control: Control; curves?: Curves }): JSX.Element {
  const { control, setup, editor, curves } = props;
  const isMarked = isSideAs(control, setup);
  return useMemo(
    () => (
      <Field control={control} editor={editor} badge={isMarked && <Badge side={0} />}>
        {curves && <SliderCurve curves={curves} control={control} />}
      </Field>
    ),
    [control, editor, curves, isMarked],
  );
}

function Section({ group, setup, editor }: Props & { group: ControlGroup }): JSX.Element {
  const { title, controls } = group;
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {controls.some(({ key }) => key === "network") && <Origin setup={setup} editor={editor} />}
      {controls.map((control) => (
        <KeptField key={control.key} {...{ control, setup, editor }} />
      ))}
    </section>
  );
}

function Origin({ setup, editor }: Props): JSX.Element {
  const own = [setup.network, setup.nodes, setup.contacts] as const;
  const networks = setup.comparison?.network ? [own, setup.comparison.network] : [own];
  return (
    <div class="origin">
      <div>
        {networks.map(([name, nodes, contacts], side) => (
          <p key={side}>
            <strong>
              {networks.length > 1 && <Badge side={side} />}
              {name}
            </strong>
            {nodes.toLocaleString("en")} nodes
            {contacts > 0 && ` · ${contacts.toLocaleString("en")} contacts`}
          </p>
        ))}
      </div>
      {setup.trace && (
        <IconButton
          icon="close"
          label="Close the trace"
          onClick={() => editor.apply({ kind: "unload", role: "trace" })}
        />
      )}
    </div>
  );
}
