// The dialog that starts a room, and then shows the way into it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { addressOf, isLoopback } from "../engine/links.ts";
import { messageOf } from "../engine/messages.ts";
import { Code } from "../share/Share.tsx";
import { inUse, namesOf } from "../traces/words.ts";
import { Lecturer } from "./lecturer.ts";
import { member } from "./member.ts";
import type { HallParts } from "./scene.ts";
import { pocketedKey } from "./server.ts";

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export function shortAddress(code: string): { href: string; shown: string } {
  const { href } = new URL(`r/${code}`, addressOf(""));
  return { href, shown: href.replace(/^https?:\/\//, "") };
}

/** Whether the room's address leads anywhere only on this computer. */
const isPrivate = (): boolean => isLoopback(addressOf(""));

export function Room({ onClose, ...parts }: HallParts & { onClose: () => void }): JSX.Element {
  const own = useCell(member);
  const about = "Phones follow your scene, and vote on your questions.";
  const kind = own instanceof Lecturer && !isPrivate() ? "sheet room" : "room";
  return (
    <Dialog kind={kind} title="Room" about={about} onClose={onClose}>
      {isPrivate() && (
        <p>
          Only this computer can join. To let phones in, run{" "}
          <code>driftcache serve --host 0.0.0.0</code> instead.
        </p>
      )}
      {own instanceof Lecturer ? <Open {...parts} own={own} /> : <Start {...parts} />}
    </Dialog>
  );
}

function Start(parts: HallParts): JSX.Element {
  const [key, setKey] = useState(pocketedKey);
  const [asks, setAsks] = useState(!key);
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState<string | null>(null);
  const start = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    try {
      // A header cannot hold every letter, and no key has those.
      const lecturer = await Lecturer.start(parts, key.trim().replace(/[^!-~]/g, " "));
      member.value?.wire.close();
      member.value = lecturer;
    } catch (fault) {
      setRefusal(messageOf(fault));
      setAsks(true);
    }
    setBusy(false);
  };
  return (
    <form onSubmit={start}>
      <Refusal text={refusal} />
      {asks && (
        <>
          <p>
            A room needs the server's key. The browser that <code>driftcache serve</code> opens has
            it, and <code>--no-open</code> prints it. On a department's server, ask whoever runs it.
          </p>
          <input
            type="password"
            aria-label="The server's key"
            placeholder="The server's key"
            required
            onInput={({ currentTarget }) => setKey(currentTarget.value)}
          />
        </>
      )}
      <button type="submit" class="primary" aria-disabled={busy}>
        Start a room
      </button>
    </form>
  );
}

function Open({ own, ...parts }: HallParts & { own: Lecturer }): JSX.Element {
  const [state, { phones }] = [useCell(own.wire.state), useCell(own.wire.counts)];
  const [refusal, agreed] = [useCell(own.refusal), useCell(own.agreed)];
  const [files = [], { file }] = [useCell(parts.run.setup)?.files, parts.editor];
  const [isEnding, setEnding] = useState(false);
  if (state === "ended") return <Start {...parts} />;
  const { href, shown } = shortAddress(own.code);
  return (
    <div class={isPrivate() ? "private" : "halves"}>
      {!isPrivate() && <Code text={href} />}
      <section>
        <a class="address" href={href} target="_blank" rel="noopener">
          {shown.slice(0, -own.code.length)}
          <span>{own.code}</span>
        </a>
        <p role="status">{counted(phones, "phone")} in the room.</p>
        {files.length > 0 && (
          <label>
            <input
              type="checkbox"
              checked={agreed === file}
              onChange={({ currentTarget }) => {
                own.agreed.value = currentTarget.checked ? file : null;
              }}
            />
            Send the names, and the {inUse(files)} in use, of {namesOf(files)} to anyone who has
            this address
          </label>
        )}
        <Refusal text={refusal} />
        <div class="line">
          <button type="button" onClick={() => own.saveTallies()}>
            <Icon name="save" />
            Tallies as CSV
          </button>
          <button type="button" aria-expanded={isEnding} onClick={() => setEnding(!isEnding)}>
            End the room…
          </button>
        </div>
        {isEnding && (
          <div class="line">
            <button type="button" class="primary" onClick={() => own.end()}>
              End it, and forget its tallies
            </button>
          </div>
        )}
      </section>
    </div>
  );
}
