// The module that the build writes beside these files.
export default function init(options: { module_or_path: Promise<WebAssembly.Module> }): Promise<unknown>;
export function start(root: Element, catalogue: string): void;
