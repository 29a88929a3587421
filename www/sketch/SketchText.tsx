// A sketch as the TOML that the command line runs, to read, to change or to mend.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DialogProps } from "../app/Dialogs.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { parseToml } from "../common/toml.ts";
import { messageOf } from "../engine/messages.ts";

const LISTS = ["draw", "do"];

/** A link that does not open may have escapes that are cut off. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function tomlOf(link: string): string {
  const fields = link.slice(link.indexOf("#") + 1).split("&");
  const pairs = fields.map((field) => field.split(/=(.*)/s).map(decoded));
  const line = ([key = "", value = ""]: string[]): string => {
    const name = /^[\w.]+$/.test(key) ? key : JSON.stringify(key);
    return `${name} = ${key === "v" ? value : JSON.stringify(value)}\n`;
  };
  const list = (key: string): string => {
    const values = pairs.filter(([its]) => its === key).map(([, value = ""]) => value);
    const lines = values.map((value) => `  ${JSON.stringify(value)},\n`);
    return lines.length > 0 || key === "draw" ? `${key} = [\n${lines.join("")}]\n` : "";
  };
  const single = pairs.filter(([key = ""]) => key && !LISTS.includes(key));
  return [...single.map(line), ...LISTS.map(list)].join("");
}

function linkOf(toml: string): string {
  const fields = ([key, value]: [string, unknown]): string[] => {
    if (Array.isArray(value) && LISTS.includes(key))
      return value.flatMap((it) => fields([key, it]));
    if (typeof value === "object" && value && !Array.isArray(value) && !(value instanceof Date))
      return Object.entries(value).flatMap(([inner, it]) => fields([`${key}.${inner}`, it]));
    const text = encodeURIComponent(String(value)).replaceAll("%3A", ":");
    return [`${encodeURIComponent(key)}=${text}`];
  };
  return `#${Object.entries(parseToml(toml)).flatMap(fields).join("&")}`;
}

export function SketchText({ run, editor, onClose }: DialogProps): JSX.Element {
  const broken = editor.broken.value;
  const [text, setText] = useState(() => tomlOf(broken?.link ?? run.setup.value?.spelled ?? ""));
  const [fault, setFault] = useState(broken?.message ?? null);
  const apply = async (): Promise<void> => {
    try {
      const link = linkOf(text);
      if (await editor.apply({ kind: "link", link })) onClose();
      else setFault(editor.refusal.value ?? "it names a trace, which a sketch does not need");
    } catch (fault) {
      setFault(messageOf(fault));
    }
  };
  return (
    <Dialog
      kind="sheet sketch-text"
      title="The sketch as text"
      about="Change it here, or save it for driftcache run. Places go from 0 to 100."
      onClose={onClose}
    >
      <Refusal text={fault} />
      <textarea
        aria-label="The sketch in TOML"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      <p>
        <code>node:NAME:X:Y</code>, <code>edge:A:B:EVERY</code>, <code>meet:A:B:TIME</code>,{" "}
        <code>item:SOURCE:SIZE:RANK</code>, <code>length:TIME</code>
      </p>
      <div class="line">
        <button type="button" class="primary" onClick={apply}>
          Run it
        </button>
        <button type="button" onClick={() => save("sketch.toml", new Blob([text]))}>
          <Icon name="save" />
          Save it
        </button>
      </div>
    </Dialog>
  );
}
