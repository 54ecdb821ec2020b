// The module that the build writes beside these files.
export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function start(root: Element, catalogue: string): void;
export function work(request: Uint8Array, text: Uint8Array | undefined, progress: (text: string) => void): Uint8Array<ArrayBuffer>;
export class Script {
  constructor(file: string, workbook: Uint8Array);
  alphabet(labels: string): void;
  bind(name: string, file: string, content: Uint8Array): void;
  evaluate(expression: string, asSvg: boolean): string;
  free(): void;
}
