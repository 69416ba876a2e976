/** What every kind of input file is turned into. */
export interface Table {
  readonly heading?: readonly string[];
  readonly rows: readonly Row[];
  /** The word for a row in messages: "row", or "item" in JSON. */
  readonly rowWord: string;
  readonly commaIsUsual?: boolean;
}

export interface Row {
  readonly number: number;
  readonly cells: readonly string[];
}

export type Notify = (message: string) => void;
