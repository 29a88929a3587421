// The running scheme's name above the picture: in a row with the others, or on a menu.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import type { Parts } from "../layout/parts.ts";
import { runningName, type Switch, switchesOf } from "./switches.ts";

/** A row with more letters than this is too much to read, even where it fits. */
const MOST_LETTERS = 85;

type Props = Pick<Parts, "run" | "editor" | "layout"> & { side: 0 | 1 };

export function Schemes({ run, editor, layout, side }: Props): JSX.Element {
  const setup = useCell(run.setup);
  const switches = switchesOf(setup, useCell(run.readout)?.view, side);
  const [active, presenting] = [useCell(layout.active), useCell(layout.presenting)];
  const letters = switches.flatMap(({ schemes }) => schemes.map(({ short }) => short)).join("");
  const [box, fits] = useFit(letters);
  const isRow = fits && letters.length <= MOST_LETTERS && !setup?.comparison;
  const Form = isRow ? Row : Compact;
  return (
    <div class="schemes" ref={box}>
      {switches.map((it) => (
        <fieldset
          key={it.edited}
          aria-label={`${it.control.label} scheme`}
          title={it.control.idle ? `No effect. ${it.control.idle}` : undefined}
          class={presenting && active === it.edited ? "active" : undefined}
        >
          <Form {...{ editor, layout, side }} {...it} />
        </fieldset>
      ))}
    </div>
  );
}

/** Whether the box has room for its row, which is tried again for other words or another width. */
function useFit(words: string): [{ current: HTMLDivElement | null }, boolean] {
  const box = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState("");
  const [failed, fail] = useState("");
  useLayoutEffect(() => {
    const measure = ({ clientWidth, clientHeight }: Element): void =>
      setRoom(`${clientWidth} ${clientHeight}`);
    const observer = new ResizeObserver(([entry]) => entry && measure(entry.target));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  const trial = `${room} ${words}`;
  useLayoutEffect(() => {
    if (box.current && box.current.scrollWidth > box.current.clientWidth) fail(trial);
  });
  return [box, failed !== trial];
}

type FormProps = Omit<Props, "run"> & Switch;

function choices({ editor, edited, control, schemes }: FormProps, isRow: boolean): JSX.Element[] {
  return schemes.map(({ name, short, label, help }) => (
    <button
      key={name}
      type="button"
      class={isRow && name === control.text ? "scheme" : undefined}
      title={control.idle ? undefined : isRow ? `${label}. ${help}` : help}
      aria-pressed={name === control.text}
      onClick={() => editor.apply({ kind: "type", key: edited, text: name })}
    >
      {isRow ? short : label}
    </button>
  ));
}

function DesignsButton({ layout, side }: FormProps): JSX.Element {
  const isOpen = useCell(layout.designs) === side;
  return (
    <button
      type="button"
      class="opens-designs"
      title="Every scheme by its level, its initiative and its state"
      aria-expanded={isOpen}
      onClick={() => {
        layout.designs.value = isOpen ? null : side;
      }}
    >
      <Icon name="table" />
      Designs
    </button>
  );
}

function Row(props: FormProps): JSX.Element {
  return (
    <>
      {choices(props, true)}
      {props.designs && <DesignsButton {...props} />}
    </>
  );
}

function Compact(props: FormProps): JSX.Element {
  const { edited, control, designs } = props;
  const running = props.schemes.find(({ name }) => name === control.text);
  const face = (
    <>
      <span class="unseen">{control.label}: </span>
      <span class="scheme" title={control.idle ? undefined : `${running?.label}. ${running?.help}`}>
        {runningName(props)}
      </span>
      <Icon name="down" />
    </>
  );
  return (
    <Menu id={`schemes-${edited}`} face={face}>
      <h2>{control.label}</h2>
      {control.idle && <p>No effect. {control.idle}</p>}
      {choices(props, false)}
      {designs && <hr />}
      {designs && <DesignsButton {...props} />}
    </Menu>
  );
}
