/** A file's content, alone or with the file's name, whose extension then says which format to try first. */
export type Source = string | Uint8Array | { name: string; content: string | Uint8Array };

export interface Options {
  /** The workbook whose names the expression uses. */
  workbook?: Source;
  /** More names, each with a file in any format that the page opens. */
  files?: Record<string, Source>;
  /** The labels that constructors such as `trees()` use. */
  alphabet?: string[];
}

/** What `forestlab eval --json` prints. Each kind has more keys than are named here. */
export type Value = Record<string, unknown> & {
  /** Sentences on what may surprise, such as a guess made in reading. */
  notes?: string[];
} &
  (
    | { kind: "automaton"; horizontal: number; vertical: number }
    | { kind: "verdict"; holds: boolean; witness?: string | null }
    | { kind: "open"; holds: null; reason: string }
    | { kind: "algebra"; horizontal: Monoid; vertical: Monoid }
    | Monoid
    | { kind: "number"; value: Count }
    | { kind: "decision"; verdict: "valid" | "satisfiable" | "unsatisfiable" }
    | { kind: "forest" | "context" | "formula" | "program" | "guided" | "transducer" | "picture" | "list" | "text" }
  );

/** A number, or past 2^53 a string of digits. It is `any` so that code which takes it for a number still compiles. */
export type Count = any;

export interface Monoid {
  kind: "monoid";
  size: number;
  commutative: boolean;
  idempotent: boolean;
  aperiodic: boolean;
}

/** The value of an expression. Rejects with an `Error` whose name is `InputError` or `LimitError`. */
export function evaluate(expression: string, options?: Options): Promise<Value>;

/** The picture of an expression's value, as the text of an SVG file. Rejects as `evaluate` does. */
export function svg(expression: string, options?: Options): Promise<string>;
