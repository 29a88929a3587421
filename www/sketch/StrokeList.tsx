import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { IconButton } from "../common/Icon.tsx";
import { Remove } from "../drafts/Buttons.tsx";
import type { Parts } from "../layout/parts.ts";
import { areJoined, draw, EVERY, moment, namesIn } from "./strokes.ts";

interface Kind {
  title: string;
  one: string;
  /** Each field on show: its place in the stroke, its heading, and what an empty one means. */
  columns: [at: number, heading: string, empty?: string][];
  /** How many of the first fields name a node that exists. */
  nodes: number;
}

const KINDS = {
  node: {
    title: "Nodes",
    one: "node",
    columns: [
      [1, "Name"],
      [4, "Buffer", "as the slider"],
    ],
    nodes: 0,
  },
  edge: {
    title: "Edges",
    one: "edge",
    columns: [
      [1, "Node"],
      [2, "Meets"],
      [3, "Every"],
    ],
    nodes: 2,
  },
  meet: {
    title: "Single meetings",
    one: "meeting",
    columns: [
      [1, "Node"],
      [2, "Meets"],
      [3, "At"],
      [4, "For", "5min"],
    ],
    nodes: 2,
  },
  item: {
    title: "Items",
    one: "item",
    columns: [
      [1, "Source"],
      [2, "Size"],
      [3, "Popularity rank"],
    ],
    nodes: 1,
  },
} satisfies Record<string, Kind>;

type Props = Pick<Parts, "editor" | "player"> & { kind: keyof typeof KINDS; strokes: string[][] };

/** The fields of a new stroke, if there are nodes for one. */
function fresh({ kind, strokes, player }: Props): string[] | undefined {
  const names = namesIn(strokes);
  const pairs = names.flatMap((b, index) => names.slice(0, index).map((a) => [a, b]));
  const rank = String(strokes.filter(([its]) => its === "item").length + 1);
  return {
    node: [""],
    edge: pairs.find((pair) => !areJoined(strokes, pair))?.concat(EVERY),
    meet: pairs[0]?.concat(moment(player.view.time)),
    item: names[0] === undefined ? undefined : [names[0], "100MB", rank],
  }[kind];
}

/** The strokes of one kind, a row for each. */
export function StrokeList(props: Props): JSX.Element {
  const { kind, strokes, editor } = props;
  const [{ title, one, columns, nodes }, names]: [Kind, string[]] = [KINDS[kind], namesIn(strokes)];
  const own = [...strokes.entries()].filter(([, [its]]) => its === kind);
  const row = ([index, fields]: [number, string[]], nth: number): JSX.Element => (
    <div key={nth} class="stroke">
      {kind === "item" && <b>{nth + 1}</b>}
      {columns.map(([at, heading, placeholder]) => {
        const field = {
          label: `${one} ${nth + 1}: ${heading}`,
          value: fields[at] ?? "",
          set: (text: string) => draw(editor, fields.with(at, text), index),
        };
        if (at <= nodes) return <Names key={at} {...field} names={names} />;
        return <Entry key={at} {...field} placeholder={placeholder} />;
      })}
      <Remove label={`Remove ${one} ${nth + 1}`} onClick={() => draw(editor, [], index)} />
    </div>
  );
  return (
    <section aria-label={title}>
      <div class="actions">
        <h3>{title}</h3>
        <IconButton
          icon="plus"
          label={`Add ${/^[aeiou]/.test(one) ? "an" : "a"} ${one}`}
          disabled={!fresh(props)}
          onClick={() => draw(editor, [kind, ...(fresh(props) ?? [])])}
        />
      </div>
      {own.length > 0 && (
        <div class={`stroke headings ${kind}`} aria-hidden="true">
          {columns.map(([at, heading]) => (
            <span key={at}>{heading}</span>
          ))}
        </div>
      )}
      {own.map(row)}
    </section>
  );
}

interface FieldProps {
  label: string;
  value: string;
  set: (text: string) => Promise<unknown>;
}

/** Renders again once an edit has been tried, so that a control that was refused shows the value in use. */
export function useTried(): (edit: Promise<unknown>) => void {
  const [, count] = useState(0);
  return (edit) => edit.then(() => count((tried) => tried + 1));
}

/** It shows the value in use, except while that is being typed over. */
export function Entry({
  label,
  value,
  set,
  placeholder,
}: FieldProps & { placeholder?: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [isTyping, tried] = [useRef(false), useTried()];
  useLayoutEffect(() => {
    if (input.current && !isTyping.current) input.current.value = value;
  });
  const enter = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    isTyping.current = false;
    tried(set(currentTarget.value.trim()));
  };
  const type = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    isTyping.current = currentTarget.value !== value;
  };
  return (
    <input
      ref={input}
      type="text"
      aria-label={label}
      placeholder={placeholder}
      autocapitalize="off"
      onInput={type}
      onChange={enter}
    />
  );
}

export function Names({ label, value, set, names }: FieldProps & { names: string[] }): JSX.Element {
  const tried = useTried();
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => tried(set(currentTarget.value))}
    >
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}
