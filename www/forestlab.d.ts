// The module that the build writes beside these files.
export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function start(root: Element): void;
export function work(request: unknown, progress: (text: string) => void): unknown;
