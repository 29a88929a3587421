// The page's end of `src/cli/hall/routes.rs`.

import { Cell } from "../common/cell.ts";
import type { Scene } from "./scene.ts";

/** The server sends something every 10 seconds. */
const SILENCE_MS = 25_000;
const RETRY_MS = 1000;
const PATIENCE_MS = 20_000;

export interface Question {
  text: string;
  options: string[];
  /** The step of a lesson whose prediction it is. Empty if it was typed. */
  topic: string;
}

export interface Vote extends Question {
  question: number;
  round: number;
  /** For each round, how many chose each option. Null until the lecturer shows them. */
  tallies: number[][] | null;
  mine: number | null;
}

export interface News {
  scene: Scene | null;
  vote: Vote | null;
}

/** Throws the server's own words if it refuses. A blob goes as it is, and any other body as JSON. */
export async function call(
  method: string,
  path: string,
  { secret = "", body }: { secret?: string; body?: unknown } = {},
): Promise<Response> {
  const response = await fetch(path, {
    method,
    headers: { "driftcache-secret": secret, "content-type": "application/json" },
    body: body instanceof Blob ? body : JSON.stringify(body),
    // A trace may take long.
    signal: path.endsWith("/trace") ? null : AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => null);
  if (response?.ok) return response;
  if (!response || response.status >= 500) throw new Error("The server cannot be reached.");
  throw new Error(response.status === 413 ? "It is too large to send." : await response.text());
}

/** A room's events. It connects again whenever it has to, and is then told all afresh. */
export class Wire {
  readonly news = new Cell<News>({ scene: null, vote: null });
  readonly counts = new Cell({ phones: 0, answers: 0 });
  readonly state = new Cell<"joining" | "live" | "lost" | "ended">("joining");
  /** Counts the events of any kind, each of which shows that the server can be reached. */
  readonly heard = new Cell(0);

  readonly #path: string;
  readonly #closing = new AbortController();
  #source: EventSource | undefined;
  #timer = 0;

  constructor(path: string) {
    this.#path = path;
    this.#open();
    // A phone that has slept may hold a dead connection.
    const wake = (): unknown => document.hidden || this.#open();
    const { signal } = this.#closing;
    document.addEventListener("visibilitychange", wake, { signal });
    addEventListener("online", wake, { signal });
  }

  close(): void {
    this.#closing.abort();
    this.#source?.close();
    clearTimeout(this.#timer);
    this.state.value = "ended";
    this.news.value = { scene: null, vote: null };
  }

  #open(): void {
    this.#source?.close();
    const source = new EventSource(this.#path);
    this.#source = source;
    const listen = (): void => this.#after(SILENCE_MS, () => this.#retry(true));
    listen();
    let hasNews = false;
    const on = (name: string, take?: (data: string) => void): void =>
      source.addEventListener(name, ({ data }) => {
        listen();
        take?.(data);
        this.heard.value += 1;
      });
    on("beat");
    on("news", (data) => {
      [hasNews, this.news.value, this.state.value] = [true, JSON.parse(data), "live"];
    });
    on("counts", (data) => {
      this.counts.value = JSON.parse(data);
    });
    source.addEventListener("ended", () => this.close());
    // By itself it would give up for good on a proxy's 502. Even a sound stream is ended in time.
    source.addEventListener("error", () => this.#retry(!hasNews));
  }

  #retry(isLost: boolean): void {
    this.#source?.close();
    if (isLost) this.state.value = "lost";
    // A whole hall must not come back at one instant.
    this.#after(RETRY_MS * (0.5 + Math.random()), () => this.#open());
  }

  #after(delay: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, delay);
  }
}
